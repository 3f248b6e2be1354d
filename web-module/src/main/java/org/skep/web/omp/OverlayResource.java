package org.skep.web.omp;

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
import org.skep.ejb.overlay.OverlayQueryService;
import org.skep.ejb.overlay.OverlayService;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.Page;
import org.skep.protocol.omp.OverlayList;
import org.skep.protocol.omp.OverlayListReply;
import org.skep.protocol.omp.OverlayQuery;
import org.skep.protocol.omp.OverlayReply;
import org.skep.protocol.omp.OverlayRequest;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/** OMP's messages about overlays (8.2.1 to 8.2.4). */
@Path("overlay_networks")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class OverlayResource {
  @Inject Exchange exchange;
  @Inject OverlayService overlays;
  @Inject OverlayQueryService queries;

  /** OMP_CREATE. */
  @POST
  public OverlayReply create() {
    Caller caller = exchange.caller();
    OverlaySettings asked = asked();
    return OmpReplies.changed(overlays.create(caller, OmpRequests.change(asked)), asked, exchange);
  }

  /** OMP_UPDATE. The table has no body for its reply, but the new version is worth knowing. */
  @PUT
  @Path("{overlay}")
  public OverlayReply update(@PathParam("overlay") OverlayId overlay) {
    Caller caller = exchange.caller();
    OverlaySettings asked = asked();
    return OmpReplies.changed(
        overlays.update(caller, overlay, OmpRequests.change(asked)), asked, exchange);
  }

  /** OMP_TERMINATE. */
  @DELETE
  @Path("{overlay}")
  public Response terminate(@PathParam("overlay") OverlayId overlay) {
    overlays.terminate(exchange.caller(), overlay);
    return Replies.done();
  }

  /** OMP_QUERY_OVERLAY, for one overlay. */
  @GET
  @Path("{overlay}")
  public OverlayReply find(@PathParam("overlay") OverlayId overlay) {
    return OmpReplies.overlay(queries.find(exchange.caller(), overlay), exchange);
  }

  /** OMP_QUERY_OVERLAY, for all overlays or one owner's (7.1.4). */
  @GET
  public Response list() {
    Optional<PeerId> owner = exchange.conditions(OverlayQuery.class).ownerId();
    Page<OverlayId> page = queries.list(exchange.caller(), owner, exchange.page());
    return Replies.page(exchange, page, new OverlayListReply(new OverlayList(page.items())));
  }

  private OverlaySettings asked() {
    return exchange.message(OverlayRequest.class).overlay();
  }
}
