package org.skep.web.omp;

import jakarta.ejb.EJB;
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
import org.jspecify.annotations.Nullable;
import org.skep.ejb.overlay.MembershipService;
import org.skep.ejb.overlay.OverlayQueryService;
import org.skep.ejb.overlay.Selection;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.database.PeerKey;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.OverlayReply;
import org.skep.protocol.omp.PeerList;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.omp.PeerListReply;
import org.skep.protocol.omp.PeerReply;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;
import org.skep.web.http.UrlText;

/** OMP's messages about peers (8.2.5 to 8.2.9). */
@Path("overlay_networks/{overlay}/peer")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class MemberResource {
  @Inject Exchange exchange;
  @EJB MembershipService memberships;
  @Inject OverlayQueryService queries;

  /** OMP_JOIN. */
  @POST
  public OverlayReply join(@PathParam("overlay") OverlayId overlay) {
    JoinRequest request = exchange.message(JoinRequest.class);
    PeerId peer = request.peer().peerId();
    if (peer == null) {
      throw Refusal.missing("peer_information.peer_id");
    }
    UrlText.addressable("peer_information.peer_id", peer);
    return OmpReplies.overlay(
        memberships.join(
            exchange.caller(),
            new PeerKey(overlay, peer),
            OmpRequests.statement(request),
            OmpRequests.key(request),
            listSize()),
        exchange);
  }

  /** OMP_JOIN_UPDATE. */
  @PUT
  @Path("{peer}")
  public OverlayReply renew(
      @PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    JoinRequest request = exchange.message(JoinRequest.class);
    PeerId named = request.peer().peerId();
    if (named != null && !named.equals(peer)) {
      throw Refusal.invalid(
          "peer_information.peer_id",
          "is %s, but the path names %s".formatted(Text.quote(named), Text.quote(peer)));
    }
    return OmpReplies.overlay(
        memberships.renew(
            exchange.caller(),
            new PeerKey(overlay, peer),
            OmpRequests.statement(request),
            OmpRequests.key(request),
            listSize()),
        exchange);
  }

  /** OMP_LEAVE. */
  @DELETE
  @Path("{peer}")
  public Response leave(@PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    memberships.leave(exchange.caller(), new PeerKey(overlay, peer));
    return Replies.done();
  }

  /** OMP_QUERY_PEER; or, with a condition as in 8.2.9.1, OMP_QUERY_PEERLIST for that peer. */
  @GET
  @Path("{peer}")
  public Record find(@PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    PeerListQuery query = exchange.conditions(PeerListQuery.class);
    PeerKey key = new PeerKey(overlay, peer);
    if (query.hasCondition()) {
      return reply(queries.peersFor(exchange.caller(), key, wanted(query)), query);
    }
    OverlayQueryService.Member member = queries.member(exchange.caller(), key);
    return new PeerReply(OmpReplies.peer(member.contact(), member.publicKey().orElse(null)));
  }

  /** OMP_QUERY_PEERLIST. */
  @GET
  public PeerListReply list(@PathParam("overlay") OverlayId overlay) {
    PeerListQuery query = exchange.conditions(PeerListQuery.class);
    return reply(queries.peers(exchange.caller(), overlay, wanted(query)), query);
  }

  /**
   * Reads {@code numwant}, an extension that lets a peer that renews often ask for a shorter list.
   */
  private Optional<Integer> listSize() {
    return Optional.ofNullable(exchange.parameters(ListSize.class).numwant());
  }

  private record ListSize(@Nullable Integer numwant) {}

  private static Optional<FragmentSet> wanted(PeerListQuery query) {
    return Fragments.wanted(query.fragmentList(), query.fragmentRange());
  }

  private static PeerListReply reply(Selection selection, PeerListQuery query) {
    PeerList peers = OmpReplies.peers(selection);
    return new PeerListReply(peers, peers.fragmentList(), query.fragmentRange());
  }
}
