package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Reservation;

/** Takes a reservation's virtual peer out of its overlay, without waiting for the edge to. */
@ApplicationScoped
public class VirtualPeers {
  @Inject MembershipRepository memberships;
  @Inject ActivityRepository activities;
  @Inject EdgeRepository edges;

  void unseat(Reservation reservation) {
    // An edge names its own instance, so it must not be able to unseat an ordinary peer that way.
    reservation
        .virtualPeer()
        .flatMap(memberships::lock)
        .filter(member -> member.isVirtual() || joinedFromEdge(member, reservation))
        .ifPresent(
            member -> {
              memberships.remove(member);
              activities.retire(member.key().overlay(), List.of(member.key().peer()));
            });
  }

  /** A third party's virtual peer may have no credentials, and so be known only by its address. */
  private boolean joinedFromEdge(Membership member, Reservation reservation) {
    return reservation
        .grant()
        .flatMap(grant -> edges.find(grant.edge()))
        .filter(edge -> member.owner().equals(Principal.at(edge.address())))
        .isPresent();
  }
}
