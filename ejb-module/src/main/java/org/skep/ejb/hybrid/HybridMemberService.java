package org.skep.ejb.hybrid;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.hybrid.HybridMember;
import org.skep.persistence.hybrid.HybridMemberRepository;
import org.skep.persistence.hybrid.HybridOverlay;
import org.skep.persistence.hybrid.HybridOverlayRepository;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Handles a member's requests after it has joined, and shows members to others. */
@Stateless
public class HybridMemberService {
  @Inject Refreshes refreshes;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject HybridOverlayRepository overlays;
  @Inject HybridMemberRepository members;
  @Inject Sites sites;

  /** An overlay's tree, with the sites that place its members. */
  public record Graph(HybridOverlay overlay, Tree tree, SiteMap sites) {}

  public void report(Caller caller, PeerKey peer, Optional<Secret> password, List<PeerId> primary) {
    overlayFor(caller, peer);
    HybridMember member = lockLive(peer);
    member.requirePassword(caller, password);
    member.report(primary, clock.now());
  }

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public HybridMember refresh(Caller caller, PeerKey peer, Refreshes.Refresh refresh) {
    caller.require(Role.PEER, "acting as a hybrid peer");
    return refreshes.refresh(new Refreshes.Request(caller, peer, refresh));
  }

  public void leave(Caller caller, PeerKey peer, Optional<Secret> password) {
    overlayFor(caller, peer);
    HybridMember member = lockLive(peer);
    member.requirePassword(caller, password);
    members.remove(member);
  }

  /**
   * The real clients send this query without credentials, so the members of a closed overlay are
   * recognised by their addresses.
   */
  public HybridMember find(Caller caller, PeerKey peer) {
    caller.requireReader("looking at a peer");
    HybridOverlay overlay = overlays.require(peer.overlay());
    if (overlay.access().isClosed()
        && !caller.oversees(overlay.ownership().owner())
        && !members.hasAnyOf(overlay.id(), caller.principal())) {
      throw caller.denied("the peers of a closed overlay are shown only to its members");
    }
    return members.named(peer).orElseThrow(() -> Refusal.notFound("peer", peer.peer()));
  }

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public Graph graph(Caller caller, OverlayId id) {
    caller.require(Role.VIEWER, "looking at a tree");
    SiteMap map = sites.current();
    return transactions.call(
        () -> new Graph(overlays.require(id), Tree.reported(members.nodes(id)), map));
  }

  private HybridOverlay overlayFor(Caller caller, PeerKey peer) {
    caller.require(Role.PEER, "acting as a hybrid peer");
    return overlays.require(peer.overlay());
  }

  private HybridMember lockLive(PeerKey peer) {
    return members
        .lock(peer)
        .filter(member -> member.lease().isLive(clock.now()))
        .orElseThrow(() -> Refusal.notFound("peer", peer.peer()));
  }
}
