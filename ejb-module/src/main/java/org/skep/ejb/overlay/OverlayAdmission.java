package org.skep.ejb.overlay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.ReservedPeer;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/**
 * Decides who may see into a closed overlay: its owner, operators, members, and callers who could
 * join.
 */
@ApplicationScoped
public class OverlayAdmission {
  @Inject MembershipRepository memberships;
  @Inject ReservationRepository reservations;

  public Optional<AdmissionBasis> to(Overlay overlay, Caller caller, Optional<Secret> key) {
    AccessRule rule = overlay.access();
    if (caller.oversees(overlay.owner())) {
      return Optional.of(AdmissionBasis.privileged());
    }
    if (!rule.isClosed() || key.filter(rule::accepts).isPresent()) {
      return Optional.of(AdmissionBasis.of(caller));
    }
    return caller
        .name()
        .flatMap(name -> rule.basisByList(caller, name))
        .or(() -> memberships.anyOf(overlay.id(), caller.principal()).map(Membership::basis));
  }

  /**
   * A live reservation admits its own virtual peer. Returns the level of its edge, if the caller is
   * that edge.
   */
  public Optional<Integer> asEdge(OverlayId overlay, Caller caller, Optional<PeerId> peer) {
    return reservedFor(caller, Set.of(overlay)).stream()
        .filter(reserved -> peer.map(reserved::admits).orElse(true))
        .map(ReservedPeer::level)
        .findFirst();
  }

  /** The virtual peers that the caller may run in these overlays, the named ones first. */
  List<ReservedPeer> reservedFor(Caller caller, Set<OverlayId> overlays) {
    return caller.has(Role.EDGE)
        ? reservations.reservedPeers(caller.principal(), overlays)
        : List.of();
  }

  /** The members of a closed overlay are shown only to its members, its owner and operators. */
  public boolean showsMembers(Overlay overlay, Caller caller) {
    return !overlay.access().isClosed()
        || caller.oversees(overlay.owner())
        || memberships.anyOf(overlay.id(), caller.principal()).isPresent();
  }
}
