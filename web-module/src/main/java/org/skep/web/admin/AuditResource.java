package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Optional;
import org.skep.ejb.audit.AuditService;
import org.skep.persistence.audit.AuditEvent;
import org.skep.persistence.database.Page;
import org.skep.protocol.admin.AuditList;
import org.skep.protocol.admin.Search;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/** Lists the audit trail. */
@Path("admin/audit")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class AuditResource {
  @Inject Exchange exchange;
  @Inject AuditService audit;

  @GET
  public Response list() {
    Optional<String> text = exchange.conditions(Search.class).text();
    Page<AuditList.Event> page =
        audit.list(exchange.caller(), text, exchange.page()).map(AuditResource::event);
    return Replies.page(exchange, page, new AuditList(page.items()));
  }

  private static AuditList.Event event(AuditEvent event) {
    return new AuditList.Event(
        event.at(),
        event.actor().orElse(null),
        event.address().orElse(null),
        event.verb().name().toLowerCase(Locale.ROOT),
        event.topic().name().toLowerCase(Locale.ROOT),
        event.subject(),
        event.detail());
  }
}
