package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import org.skep.ejb.choice.ChosenPeer;
import org.skep.ejb.overlay.MembershipService;
import org.skep.ejb.overlay.OverlayQueryService;
import org.skep.ejb.overlay.Selection;
import org.skep.persistence.database.PeerKey;
import org.skep.protocol.admin.Explanation;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/** One peer of an overlay, for operators. */
@Path("admin/overlays/{overlay}/peers/{peer}")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class PeerResource {
  @Inject Exchange exchange;
  @Inject MembershipService memberships;
  @Inject OverlayQueryService overlays;

  @DELETE
  public Response evict(@PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    memberships.evict(exchange.caller(), new PeerKey(overlay, peer));
    return Replies.done();
  }

  /** Explains the peer list that the peer would get, and changes nothing. */
  @GET
  @Path("explanation")
  public Explanation explain(
      @PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    Selection selection = overlays.explain(exchange.caller(), new PeerKey(overlay, peer));
    return new Explanation(
        peer,
        selection.site().orElse(null),
        selection.state().name(),
        selection.state().reason(),
        selection.chosen().stream().map(PeerResource::listed).toList());
  }

  private static Explanation.Listed listed(ChosenPeer chosen) {
    return new Explanation.Listed(
        chosen.peer().id(),
        chosen.contact().address(),
        chosen.peer().site().orElse(null),
        Double.isFinite(chosen.cost())
            ? BigDecimal.valueOf(chosen.cost()).stripTrailingZeros()
            : null,
        chosen.reason());
  }
}
