package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.skep.ejb.insight.ContentInsightService;
import org.skep.persistence.database.Page;
import org.skep.protocol.admin.ContentList;
import org.skep.protocol.admin.Search;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/** Lists the contents with the sizes of their swarms. */
@Path("admin/contents")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ContentResource {
  @Inject Exchange exchange;
  @Inject ContentInsightService insight;

  @GET
  public Response search() {
    Optional<String> title = exchange.conditions(Search.class).text();
    Page<ContentList.Entry> page =
        insight.search(exchange.caller(), title, exchange.page()).map(ContentReplies::entry);
    return Replies.page(exchange, page, new ContentList(page.items()));
  }
}
