package org.skep.web.pamp;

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
import java.time.Duration;
import java.util.Optional;
import org.skep.ejb.activity.ActivityQueryService;
import org.skep.ejb.activity.SwarmService;
import org.skep.protocol.pamp.OverlayRegistration;
import org.skep.protocol.pamp.OverlayTotals;
import org.skep.protocol.pamp.PamConfReply;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Exchange;
import org.skep.web.http.OwnRefusals;
import org.skep.web.http.Replies;
import org.skep.web.http.UrlText;

/** PAMP's messages about overlays (9.2.1, 9.2.2). */
@Path("pams")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class SwarmResource implements OwnRefusals {
  @Inject Exchange exchange;
  @Inject SwarmService swarms;
  @Inject ActivityQueryService queries;

  /** PAMP_OVERLAY_NW_REG. */
  @POST
  public PamConfReply register() {
    OverlayRegistration.Information overlay = exchange.message(OverlayRegistration.class).overlay();
    Duration interval =
        swarms.register(
            exchange.caller(),
            UrlText.addressable("overlay_network_id", overlay.overlayId()),
            Optional.ofNullable(overlay.contentType()));
    return PamConfReply.toOverlayServer(
        exchange.pamsUrl(overlay.overlayId()).toString(), Math.toIntExact(interval.toSeconds()));
  }

  /** PAMP_OVERLAY_NW_DEREG. */
  @DELETE
  @Path("{overlay}")
  public Response deregister(@PathParam("overlay") OverlayId overlay) {
    swarms.deregister(exchange.caller(), overlay);
    return Replies.done();
  }

  @GET
  @Path("{overlay}")
  public OverlayTotals totals(@PathParam("overlay") OverlayId overlay) {
    return PampReplies.totals(queries.summary(exchange.caller(), overlay));
  }

  /** Table 2 calls 406 "Conflict". */
  @Override
  public Response refuse(Refusal refusal) {
    return PampReplies.refusal(refusal, Refusal.Kind.CONFLICT, 406);
  }
}
