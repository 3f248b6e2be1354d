package org.skep.ejb.overlay;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Pass;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/** Joins, renewals, leaves and peer queries. */
@Stateless
public class MembershipService {
  @Inject DatabaseClock clock;
  @Inject OverlayRepository overlays;
  @Inject MembershipRepository memberships;
  @Inject Admission admission;
  @Inject PeerLists peerLists;

  public OverlayView join(
      Caller caller, PeerKey peer, Membership.Network network, Optional<Secret> key) {
    caller.require(Role.PEER, "joining an overlay");
    Overlay overlay = overlays.requireHeld(peer.overlay());
    Pass pass = overlay.admit(caller, peer.peer(), key);
    Optional<Membership> earlier = memberships.lock(peer);
    Instant now = clock.now();
    if (earlier.filter(member -> member.isLive(now)).isPresent()) {
      throw Refusal.conflict("peer_id: %s has already joined".formatted(Text.quote(peer.peer())));
    }
    earlier.ifPresent(memberships::remove);
    Membership member =
        new Membership(peer, Membership.Door.OMP, caller.principal(), pass, caller.address(), now);
    member.describe(network, caller);
    member.renew(now, overlay.lease());
    memberships.add(member);
    return welcome(overlay, member, caller, now);
  }

  /** A member has shown its key once and need not again, but a wrong one is refused. */
  public OverlayView renew(
      Caller caller, PeerKey peer, Membership.Network network, Optional<Secret> key) {
    caller.require(Role.PEER, "renewing a membership");
    Overlay overlay = overlays.requireHeld(peer.overlay());
    key.ifPresent(overlay::checkKey);
    Optional<Membership> found = memberships.lock(peer);
    Instant now = clock.now();
    Membership member = live(found, peer, now);
    caller.requireControl(member.owner(), "renewing a membership");
    member.describe(network, caller);
    member.renew(now, overlay.lease());
    return welcome(overlay, member, caller, now);
  }

  public void leave(Caller caller, PeerKey peer) {
    caller.require(Role.PEER, "leaving an overlay");
    overlays.requireHeld(peer.overlay());
    Membership member = live(memberships.lock(peer), peer, clock.now());
    caller.requireControl(member.owner(), "ending a membership");
    memberships.remove(member);
  }

  public Contact find(Caller caller, PeerKey peer) {
    requireSight(caller, peer.overlay());
    Instant now = clock.now();
    return live(memberships.find(peer).filter(member -> member.isListedTo(caller)), peer, now)
        .contact(now);
  }

  public List<Contact> list(Caller caller, OverlayId overlay) {
    return peerLists.forOnlooker(requireSight(caller, overlay), caller);
  }

  /** The list that a member would be given. */
  public List<Contact> listFor(Caller caller, PeerKey peer) {
    requireSight(caller, peer.overlay());
    Instant now = clock.now();
    Membership member = live(memberships.find(peer), peer, now);
    return peerLists.forMember(member, false, caller, Optional.empty(), now);
  }

  private OverlayView welcome(Overlay overlay, Membership member, Caller caller, Instant now) {
    return OverlayView.of(overlay, caller)
        .with(peerLists.forMember(member, false, caller, Optional.empty(), now));
  }

  private Overlay requireSight(Caller caller, OverlayId id) {
    caller.requireReader("looking at peers");
    Overlay overlay = overlays.require(id);
    if (!admission.showsMembers(overlay, caller)) {
      throw caller.denied("the peers of a closed overlay are shown only to its members");
    }
    return overlay;
  }

  private static Membership live(Optional<Membership> found, PeerKey peer, Instant now) {
    return found
        .filter(member -> member.isLive(now))
        .orElseThrow(() -> Refusal.notFound("peer", peer.peer()));
  }
}
