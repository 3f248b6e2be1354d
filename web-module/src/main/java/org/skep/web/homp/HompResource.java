package org.skep.web.homp;

import static java.util.Optional.ofNullable;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.skep.ejb.hybrid.HybridJoinService;
import org.skep.ejb.hybrid.HybridMemberService;
import org.skep.ejb.hybrid.HybridOverlayService;
import org.skep.ejb.hybrid.HybridView;
import org.skep.ejb.hybrid.Refreshes;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.hybrid.HybridCriteria;
import org.skep.protocol.homp.HybridInfo;
import org.skep.protocol.homp.HybridQuery;
import org.skep.protocol.homp.OverlayMessage;
import org.skep.protocol.homp.PeerMessage;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/**
 * HOMP's eight messages and the peer query, as the Recommendation and the 2024 client have them.
 */
@Path("/")
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class HompResource {
  @Inject Exchange exchange;
  @Inject Settings settings;
  @Inject HybridOverlayService overlays;
  @Inject HybridJoinService joins;
  @EJB HybridMemberService members;

  Generation generation() {
    return Generation.CURRENT;
  }

  /** HybridOverlayCreation. */
  @POST
  @Path("homs")
  public OverlayMessage create() {
    HybridInfo info = exchange.message(OverlayMessage.class).overlay();
    HybridView created =
        overlays.create(
            exchange.caller(),
            HompRequests.claim(info),
            HompRequests.parameters(info),
            HompRequests.change(info, times()));
    return replies().owned(created, info.auth());
  }

  /** HybridOverlayQuery. */
  @GET
  @Path("homs")
  public Response query() {
    HybridQuery query = exchange.conditions(HybridQuery.class);
    HybridCriteria criteria =
        new HybridCriteria(
            ofNullable(query.id()), ofNullable(query.title()), ofNullable(query.description()));
    Page<HybridInfo> page =
        overlays.find(exchange.caller(), criteria, exchange.page()).map(replies()::listed);
    return Replies.page(exchange, page, generation().queryReply(page.items()));
  }

  /** HybridOverlayModification. */
  @PUT
  @Path("homs")
  public OverlayMessage modify() {
    OverlayMessage message = exchange.message(OverlayMessage.class);
    HybridInfo info = message.overlay();
    Optional<OverlayMessage.Ownership> newOwner = ofNullable(message.ownership());
    HybridView modified =
        overlays.modify(
            exchange.caller(),
            HompRequests.overlay(info),
            HompRequests.claim(info),
            HompRequests.change(info, times()),
            new HybridOverlayService.NewOwner(
                newOwner.map(OverlayMessage.Ownership::owner),
                newOwner.map(OverlayMessage.Ownership::adminKey)));
    return replies().owned(modified, info.auth());
  }

  /** HybridOverlayRemoval. */
  @DELETE
  @Path("homs")
  public OverlayMessage remove() {
    HybridInfo info = exchange.message(OverlayMessage.class).overlay();
    overlays.remove(exchange.caller(), HompRequests.overlay(info), HompRequests.claim(info));
    return HompReplies.naming(HompRequests.overlay(info));
  }

  /** HybridOverlayJoin, also for recovery. */
  @POST
  @Path("peer")
  public Response join() {
    PeerMessage message = exchange.message(PeerMessage.class);
    boolean recovery =
        Boolean.TRUE.equals(exchange.parameters(HybridQuery.JoinMode.class).recovery());
    HybridJoinService.Join join = HompRequests.join(message, recovery);
    try {
      return Response.ok(replies().joined(joins.join(exchange.caller(), join), message.peer()))
          .build();
    } catch (Refusal refusal) {
      return generation().refuseJoin(refusal, join.peer().overlay());
    }
  }

  /** HybridOverlayReport. */
  @POST
  @Path("peer/report")
  public OverlayMessage report() {
    PeerMessage message = exchange.message(PeerMessage.class);
    PeerKey peer = HompRequests.peer(message);
    members.report(
        exchange.caller(),
        peer,
        HompRequests.password(message),
        HompRequests.primaryPaths(message));
    return HompReplies.naming(peer.overlay());
  }

  /** HybridOverlayRefresh. */
  @PUT
  @Path("peer")
  public PeerMessage refresh() {
    PeerMessage message = exchange.message(PeerMessage.class);
    PeerKey peer = HompRequests.peer(message);
    Refreshes.Refresh refresh =
        new Refreshes.Refresh(
            HompRequests.password(message),
            HompRequests.keys(message.overlay()).access(),
            ofNullable(message.peer().address()),
            HompRequests.lease(message));
    return HompReplies.refreshed(
        peer.overlay(), members.refresh(exchange.caller(), peer, refresh), message.peer());
  }

  /** HybridOverlayLeave. */
  @DELETE
  @Path("peer")
  public OverlayMessage leave() {
    PeerMessage message = exchange.message(PeerMessage.class);
    PeerKey peer = HompRequests.peer(message);
    members.leave(exchange.caller(), peer, HompRequests.password(message));
    return HompReplies.naming(peer.overlay());
  }

  @GET
  @Path("peer")
  public HybridQuery.PeerReply peer() {
    HybridQuery.ForPeer query = exchange.conditions(HybridQuery.ForPeer.class);
    return HompReplies.peerReply(
        members.find(exchange.caller(), new PeerKey(query.overlay(), query.peer())));
  }

  private Datetimes times() {
    return new Datetimes(settings.get(Settings.HOMP_ZONE));
  }

  private HompReplies replies() {
    return new HompReplies(times());
  }
}
