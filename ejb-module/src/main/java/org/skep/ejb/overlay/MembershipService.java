package org.skep.ejb.overlay;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Pass;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/** Joins, renewals and leaves. Each commits first and chooses peers after. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MembershipService {
  @Inject AuditRepository audit;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject OverlayRepository overlays;
  @Inject MembershipRepository memberships;
  @Inject ActivityRepository activities;
  @Inject Admission admission;
  @Inject PeerLists peerLists;
  @Inject SessionKeys sessionKeys;

  private record Seated(Overlay overlay, Membership member) {}

  public OverlayView join(
      Caller caller, PeerKey peer, Membership.Statement statement, Optional<Secret> key) {
    caller.require(Role.PEER, "joining an overlay");
    return welcome(transactions.call(() -> seat(caller, peer, statement, key)), caller);
  }

  /** A member has shown its key once and need not again, but a wrong one is refused. */
  public OverlayView renew(
      Caller caller, PeerKey peer, Membership.Statement statement, Optional<Secret> key) {
    caller.require(Role.PEER, "renewing a membership");
    return welcome(transactions.call(() -> reseat(caller, peer, statement, key)), caller);
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void leave(Caller caller, PeerKey peer) {
    caller.require(Role.PEER, "leaving an overlay");
    overlays.requireHeld(peer.overlay());
    Membership member = Membership.requireLive(memberships.lock(peer), peer, clock.now());
    caller.requireControl(member.owner(), "ending a membership");
    memberships.remove(member);
    if (!caller.principal().equals(member.owner())) {
      audit.note(caller, Verb.REMOVED, Topic.MEMBER, peer.peer(), "from overlay " + peer.overlay());
    }
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void evict(Caller caller, PeerKey peer) {
    caller.require(Role.ADMIN, "evicting a peer");
    leave(caller, peer);
  }

  private Seated seat(
      Caller caller, PeerKey peer, Membership.Statement statement, Optional<Secret> key) {
    Overlay overlay = overlays.requireHeld(peer.overlay());
    Optional<Integer> edgeLevel = admission.asEdge(overlay.id(), caller, Optional.of(peer.peer()));
    Pass pass = edgeLevel.isPresent() ? Pass.privileged() : overlay.admit(caller, peer.peer(), key);
    Optional<Membership> earlier = memberships.lock(peer);
    Instant now = clock.now();
    if (earlier.filter(member -> member.isLive(now)).isPresent()) {
      throw Refusal.conflict("peer_id: %s has already joined".formatted(Text.quote(peer.peer())));
    }
    earlier.ifPresent(memberships::remove);
    Membership member =
        new Membership(peer, Membership.Door.OMP, caller.principal(), pass, caller, now);
    member.describe(statement, caller);
    member.renew(now, overlay.lease());
    edgeLevel.ifPresent(member::standFor);
    memberships.add(member);
    activities.disown(peer, member.owner());
    return new Seated(overlay, member);
  }

  private Seated reseat(
      Caller caller, PeerKey peer, Membership.Statement statement, Optional<Secret> key) {
    Overlay overlay = overlays.requireHeld(peer.overlay());
    key.ifPresent(overlay::checkKey);
    Optional<Membership> found = memberships.lock(peer);
    Instant now = clock.now();
    Membership member = Membership.requireLive(found, peer, now);
    caller.requireControl(member.owner(), "renewing a membership");
    if (member.isVirtual()) {
      member.standFor(
          admission
              .asEdge(overlay.id(), caller, Optional.of(peer.peer()))
              .orElseThrow(() -> Refusal.notFound("reservation for peer", peer.peer())));
    }
    member.describe(statement, caller);
    member.renew(now, overlay.lease());
    return new Seated(overlay, member);
  }

  private OverlayView welcome(Seated seated, Caller caller) {
    return OverlayView.of(seated.overlay(), caller)
        .with(
            peerLists.steer(seated.member().key(), caller, PeerLists.Wish.ANY),
            sessionKeys.issue(seated.member()));
  }
}
