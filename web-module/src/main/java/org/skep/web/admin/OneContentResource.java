package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.skep.ejb.content.UnpublishService;
import org.skep.ejb.insight.ContentInsightService;
import org.skep.ejb.reservation.PreheatService;
import org.skep.ejb.reservation.ReservationQueryService;
import org.skep.ejb.reservation.ReservationView;
import org.skep.ejb.transaction.OutboundExecutor;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.Page;
import org.skep.protocol.admin.ContentDetail;
import org.skep.protocol.admin.MemberList;
import org.skep.protocol.admin.PreheatReply;
import org.skep.protocol.admin.PreheatRequest;
import org.skep.protocol.admin.ReservationList;
import org.skep.protocol.admin.Search;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.SiteName;
import org.skep.web.bittorrent.TorrentResource;
import org.skep.web.http.Exchange;
import org.skep.web.http.OwnRefusals;
import org.skep.web.http.Replies;
import org.skep.web.orcp.OrcpReplies;

/** Shows, preheats and unpublishes one content. */
@Path("admin/contents/{content}/")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class OneContentResource implements OwnRefusals {
  @Inject Exchange exchange;
  @Inject OutboundExecutor outbound;
  @Inject ContentInsightService insight;
  @Inject UnpublishService unpublishing;
  @Inject TorrentResource torrents;
  @Inject PreheatService preheats;
  @Inject ReservationQueryService reservations;

  @GET
  public ContentDetail detail(@PathParam("content") ContentId content) {
    return ContentReplies.detail(insight.detail(exchange.caller(), content));
  }

  @DELETE
  public Response unpublish(@PathParam("content") ContentId content) {
    unpublishing.unpublish(exchange.caller(), content);
    return Replies.done();
  }

  @GET
  @Path("peers")
  public Response peers(@PathParam("content") ContentId content) {
    Optional<String> text = exchange.conditions(Search.class).text();
    Page<MemberList.Entry> page =
        insight
            .members(exchange.caller(), content, text, exchange.page())
            .map(ContentReplies::member);
    return Replies.page(exchange, page, new MemberList(page.items()));
  }

  /**
   * Serves the torrent under the admin routes, because the console's session is not valid on the
   * index's routes.
   */
  @GET
  @Path("torrent")
  @Produces("application/x-bittorrent")
  public Response torrent(@PathParam("content") ContentId content) {
    exchange.caller().require(Role.VIEWER, "getting a torrent here");
    return torrents.download(content);
  }

  @POST
  @Path("preheat")
  public CompletionStage<Response> preheat(@PathParam("content") ContentId content) {
    Caller caller = exchange.caller();
    Optional<SiteName> site = exchange.message(PreheatRequest.class).onlySite();
    return outbound.submit(
        () -> Response.ok(preheated(preheats.preheat(caller, content, site), caller)).build());
  }

  @GET
  @Path("reservations")
  public ReservationList reservations(@PathParam("content") ContentId content) {
    Caller caller = exchange.caller();
    return list(reservations.ofContent(caller, content), caller);
  }

  @Override
  public Response refuse(Refusal refusal) {
    return OrcpReplies.refusal(refusal);
  }

  static ReservationList list(List<ReservationView> views, Caller caller) {
    return new ReservationList(
        views.stream().map(view -> OrcpReplies.status(view, caller)).toList());
  }

  private static PreheatReply preheated(PreheatService.Outcome outcome, Caller caller) {
    return new PreheatReply(
        list(outcome.made(), caller).reservations(),
        outcome.places().entrySet().stream()
            .map(
                each ->
                    new PreheatReply.Place(
                        each.getKey().orElse(null),
                        PreheatReply.Standing.valueOf(each.getValue().name())))
            .sorted(Comparator.comparing(place -> Objects.toString(place.site(), "")))
            .toList(),
        outcome.withoutEdge());
  }
}
