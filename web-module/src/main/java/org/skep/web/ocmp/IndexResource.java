package org.skep.web.ocmp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.skep.ejb.content.ContentQueryService;
import org.skep.ejb.content.ContentService;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.ContentCriteria;
import org.skep.persistence.content.ContentDraft;
import org.skep.persistence.database.Page;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.ContentReceipt;
import org.skep.protocol.ocmp.ContentRequest;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;
import org.skep.web.http.Exchange;
import org.skep.web.http.OwnRefusals;
import org.skep.web.http.Replies;

/** OCMP's four messages. A query is a GET in the examples and a PUT in Table 8-7: both work. */
@Path("ixs")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class IndexResource implements OwnRefusals {
  private static final MediaType PLAIN_TEXT = MediaType.TEXT_PLAIN_TYPE.withCharset("UTF-8");
  private static final String BY_FIELD = "{field: title|owner[-_]id|overlay[-_]id}/{value}";

  @Inject Exchange exchange;
  @Inject ContentService contents;
  @Inject ContentQueryService queries;

  /** OCMP_CONTENT_REGISTER. */
  @POST
  public ContentReceipt register() {
    ContentDraft draft = OcmpRequests.draft(entry());
    return OcmpReplies.receipt(contents.register(exchange.caller(), draft), draft, exchange);
  }

  /** OCMP_CONTENT_UPDATE, or without a body a query. */
  @PUT
  @Path("{content}")
  public Record update(@PathParam("content") ContentId content) {
    if (!exchange.hasBody()) {
      return find(content);
    }
    OverlayContent entry = entry();
    ContentId named = entry.contentId();
    if (named != null && !named.equals(content)) {
      throw Refusal.invalid(
          "content-id",
          "is %s, but the path names %s".formatted(Text.quote(named), Text.quote(content)));
    }
    ContentDraft draft = OcmpRequests.draft(entry);
    return OcmpReplies.receipt(contents.update(exchange.caller(), content, draft), draft, exchange);
  }

  /** OCMP_CONTENT_REMOVE. */
  @DELETE
  @Path("{content}")
  public Response remove(@PathParam("content") ContentId content) {
    contents.remove(exchange.caller(), content);
    return Replies.done();
  }

  /** OCMP_CONTENT_QUERY, for one entry. */
  @GET
  @Path("{content}")
  public OverlayContent find(@PathParam("content") ContentId content) {
    return OcmpReplies.content(
        queries.find(exchange.caller(), content, exchange.offeredKey()), exchange);
  }

  @GET
  @Path("content-id/{content}")
  public OverlayContent findById(@PathParam("content") ContentId content) {
    return find(content);
  }

  @PUT
  @Path("content-id/{content}")
  public OverlayContent findByIdWithPut(@PathParam("content") ContentId content) {
    return find(content);
  }

  /** OCMP_CONTENT_QUERY, for all entries or those that meet the conditions. */
  @GET
  public Response list() {
    return answer(exchange.conditions(ContentQuery.Request.class));
  }

  @PUT
  public Response listWithPut() {
    return list();
  }

  /** OCMP_CONTENT_QUERY, with one condition in the path. */
  @GET
  @Path(BY_FIELD)
  public Response search(@PathParam("field") String field, @PathParam("value") String value) {
    return answer(exchange.conditions(ContentQuery.Request.class, field, value));
  }

  @PUT
  @Path(BY_FIELD)
  public Response searchWithPut(
      @PathParam("field") String field, @PathParam("value") String value) {
    return search(field, value);
  }

  /** Tables 8-2 to 8-8 give the reason for a 400 as plain text. */
  @Override
  public Response refuse(Refusal refusal) {
    return refusal.kind() == Refusal.Kind.INVALID
        ? Response.status(400).type(PLAIN_TEXT).entity(refusal.reason()).build()
        : Replies.refusal(refusal);
  }

  private OverlayContent entry() {
    contents.requirePublisher(exchange.caller());
    return exchange.largeMessage(ContentRequest.class).content();
  }

  private Response answer(ContentQuery.Request request) {
    Caller caller = exchange.caller();
    ContentCriteria criteria = OcmpRequests.criteria(request.query());
    Optional<Secret> key = exchange.offeredKey();
    Page<?> page =
        request.query().hasCondition()
            ? queries
                .search(caller, criteria, key, exchange.page())
                .map(view -> OcmpReplies.content(view, exchange))
            : queries.summaries(caller, exchange.page()).map(OcmpReplies::summary);
    return Replies.page(exchange, page, page.items());
  }
}
