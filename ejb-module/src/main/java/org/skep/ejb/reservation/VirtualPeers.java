package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.skep.persistence.access.Principal;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.roster.PeerStore;

/**
 * Removes reservations' virtual peers from their overlays, without waiting for the edge to leave.
 */
@ApplicationScoped
public class VirtualPeers {
  @Inject PeerStore store;
  @Inject EdgeRepository edges;

  void remove(Reservation reservation) {
    reservation
        .grant()
        .flatMap(grant -> edges.find(grant.edge()))
        .ifPresent(edge -> removeAll(edge, List.of(reservation)));
  }

  /**
   * An edge names its own instances, so it must not be able to remove an ordinary peer that way.
   */
  void removeAll(Edge edge, List<Reservation> reservations) {
    // A third party's virtual peer may have no credentials, and so be known only by its address.
    Set<Principal> edgeOwners = Set.copyOf(List.of(edge.owner(), Principal.at(edge.address())));
    store.remove(
        reservations.stream().flatMap(reservation -> reservation.virtualPeer().stream()).toList(),
        member -> member.isVirtual() || edgeOwners.contains(member.owner()));
  }
}
