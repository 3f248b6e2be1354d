package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Optional;
import java.util.logging.Logger;
import org.skep.ejb.outbound.NoticeSender;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.NotificationRepository;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationId;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.vocabulary.Text;

/** Tells a requester that its download is ready. Call it outside any transaction. */
@ApplicationScoped
public class Notifier {
  private static final Logger LOG = Logger.getLogger(Notifier.class.getName());

  @Inject Transactions transactions;
  @Inject ReservationRepository reservations;
  @Inject NotificationRepository notifications;
  @Inject EdgeRepository edges;
  @Inject NoticeSender sender;

  /**
   * Delivers at least once: after a crash between sending and recording it, the notice is sent
   * again.
   */
  void deliver(ReservationId id) {
    Optional<Reservation> found =
        transactions
            .call(() -> reservations.find(id))
            .filter(each -> each.state().isServed() && each.isComplete());
    if (found.isEmpty()) {
      return;
    }
    Reservation reservation = found.get();
    Edge edge = transactions.call(() -> reservation.heldOn().flatMap(edges::find)).orElseThrow();
    try {
      sender.send(reservation, edge.serverUrl());
      transactions.run(() -> notifications.remove(id));
    } catch (IOException e) {
      LOG.warning(
          () ->
              "A notification will be tried again: "
                  + Text.printable(String.valueOf(e.getMessage())));
    }
  }
}
