package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;

/** Removes a reservation's virtual peer from its overlay, without waiting for the edge to leave. */
@ApplicationScoped
public class VirtualPeers {
  @Inject PeerStore store;
  @Inject ActivityRepository activities;
  @Inject EdgeRepository edges;

  void remove(Reservation reservation) {
    reservation.virtualPeer().ifPresent(key -> remove(key, reservation));
  }

  private void remove(PeerKey key, Reservation reservation) {
    LockedPeers peers = store.lockMembers(List.of(key));
    // An edge chooses its instance ids, and must not be able to remove an ordinary peer by choosing
    // that peer's id.
    if (peers
        .liveMember(key)
        .filter(m -> m.isVirtual() || joinedFromEdge(m, reservation))
        .isPresent()) {
      peers.dropMember(key);
      store.store(peers);
      activities.retire(key);
    }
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
