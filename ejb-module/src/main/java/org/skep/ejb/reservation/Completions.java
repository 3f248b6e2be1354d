package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.NotificationRepository;
import org.skep.persistence.reservation.Reservation;

/** Handles the moment when an edge holds all of a reservation's content. */
@ApplicationScoped
public class Completions {
  @Inject NotificationRepository notifications;
  @Inject VirtualPeers virtualPeers;

  /**
   * Call it in the transaction that has locked the reservation, so that no notification is lost.
   */
  void complete(Reservation reservation) {
    if (reservation.markComplete() && reservation.action() == Action.DOWNLOAD) {
      virtualPeers.remove(reservation);
      reservation.requester().notification().ifPresent(to -> notifications.add(reservation.id()));
    }
  }
}
