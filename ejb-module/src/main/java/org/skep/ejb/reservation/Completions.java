package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.NotificationRepository;
import org.skep.persistence.reservation.Reservation;

/** What follows when an edge holds all of a reservation's content. */
@ApplicationScoped
public class Completions {
  @Inject NotificationRepository notifications;
  @Inject VirtualPeers virtualPeers;

  /** In the transaction that has the reservation locked, so that no notification is lost. */
  void complete(Reservation reservation) {
    if (reservation.markComplete() && reservation.action() == Action.DOWNLOAD) {
      virtualPeers.remove(reservation);
      reservation.requester().notification().ifPresent(to -> notifications.add(reservation.id()));
    }
  }
}
