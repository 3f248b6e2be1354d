package org.skep.ejb.overlay;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/**
 * Handles joins, renewals and leaves. A join or renewal commits first, and peers are chosen
 * afterwards.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MembershipService {
  @Inject AuditRepository audit;
  @Inject Transactions transactions;
  @Inject OverlayRepository overlays;
  @Inject PeerStore store;
  @Inject Renewals renewals;
  @Inject ActivityRepository activities;
  @Inject OverlayAdmission admission;
  @Inject PeerLists peerLists;
  @Inject SessionKeys sessionKeys;

  public OverlayView join(
      Caller caller,
      PeerKey peer,
      Membership.Statement statement,
      Optional<Secret> key,
      Optional<Integer> listSize) {
    caller.require(Role.PEER, "joining an overlay");
    return viewFor(
        transactions.call(() -> addMember(caller, peer, statement, key)), caller, listSize);
  }

  /** A renewal need not repeat the overlay's key, but a wrong key is refused. */
  public OverlayView renew(
      Caller caller,
      PeerKey peer,
      Membership.Statement statement,
      Optional<Secret> key,
      Optional<Integer> listSize) {
    caller.require(Role.PEER, "renewing a membership");
    return viewFor(
        renewals.renew(new Renewals.Request(caller, peer, statement, key)), caller, listSize);
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void leave(Caller caller, PeerKey peer) {
    caller.require(Role.PEER, "leaving an overlay");
    overlays.requireHeld(peer.overlay());
    LockedPeers peers = store.lockMembers(List.of(peer));
    Membership member = Membership.requireLive(peers.liveMember(peer), peer, peers.now());
    caller.requireControl(member.owner(), "ending a membership");
    peers.dropMember(peer);
    store.store(peers);
    if (!caller.principal().equals(member.owner())) {
      audit.note(caller, Verb.REMOVED, Topic.MEMBER, peer.peer(), "from overlay " + peer.overlay());
    }
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void evict(Caller caller, PeerKey peer) {
    caller.require(Role.ADMIN, "evicting a peer");
    leave(caller, peer);
  }

  private OverlayMember addMember(
      Caller caller, PeerKey peer, Membership.Statement statement, Optional<Secret> key) {
    Overlay overlay = overlays.requireHeld(peer.overlay());
    Optional<Integer> edgeLevel = admission.asEdge(overlay.id(), caller, Optional.of(peer.peer()));
    AdmissionBasis basis =
        edgeLevel.isPresent()
            ? AdmissionBasis.privileged()
            : overlay.admit(caller, peer.peer(), key);
    LockedPeers peers = store.lockMembers(List.of(peer));
    Instant now = peers.now();
    if (peers.liveMember(peer).isPresent()) {
      throw Refusal.conflict("peer_id: %s has already joined".formatted(Text.quote(peer.peer())));
    }
    Membership member =
        new Membership(peer, Membership.Protocol.OMP, caller.principal(), basis, caller, now);
    member.describe(statement, caller);
    member.renew(now, overlay.lease());
    edgeLevel.ifPresent(member::markVirtual);
    peers.keep(member);
    store.store(peers);
    activities.disown(peer, member.owner());
    return new OverlayMember(overlay, member);
  }

  private OverlayView viewFor(OverlayMember joined, Caller caller, Optional<Integer> listSize) {
    return OverlayView.of(joined.overlay(), caller)
        .with(
            peerLists.steer(
                joined.member().key(), caller, new PeerLists.Options(listSize, Optional.empty())),
            sessionKeys.issue(joined.member()));
  }
}
