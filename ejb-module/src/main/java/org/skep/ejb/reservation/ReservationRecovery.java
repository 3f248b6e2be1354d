package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.logging.Logger;
import org.skep.ejb.outbound.EdgeCalls;
import org.skep.ejb.outbound.EdgeFailure;
import org.skep.ejb.roster.Roster;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationId;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.ReservationState;
import org.skep.persistence.reservation.Subject;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;

/**
 * Resumes a reservation whose change of state was left unfinished. Call it outside any transaction.
 */
@ApplicationScoped
public class ReservationRecovery {
  private static final Logger LOG = Logger.getLogger(ReservationRecovery.class.getName());

  @Inject Transactions transactions;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject Bookings bookings;
  @Inject Placer placer;
  @Inject EdgeCalls calls;
  @Inject Rosters rosters;
  @Inject DatabaseClock clock;

  void resume(ReservationId id) {
    transactions.call(() -> reservations.find(id)).ifPresent(this::resume);
  }

  private void resume(Reservation reservation) {
    switch (reservation.state()) {
      case BOOKED -> {
        bookings.cancel(reservation.id(), reservation.heldOn().orElseThrow(), true);
        bookings.giveUp(reservation.id());
      }
      case WAITING -> placeAgain(reservation);
      case UPDATING, ENDING -> tellEdge(reservation);
      case ACTIVE -> {}
    }
  }

  /**
   * A reservation that never had an edge was never acknowledged. It is dropped, and its requester
   * must ask again.
   */
  private void placeAgain(Reservation reservation) {
    if (reservation.grant().isEmpty() || isOnlyCopy(reservation)) {
      bookings.giveUp(reservation.id());
      return;
    }
    try {
      placer.place(reservation, Optional.empty());
    } catch (Refusal refusal) {
      LOG.fine(() -> "A reservation goes on waiting: " + refusal.reason());
    }
  }

  /**
   * The only copy of an upload must not move. No other edge could fetch it, and its own edge would
   * be told to delete it on returning.
   */
  private boolean isOnlyCopy(Reservation reservation) {
    ResourceId holder = reservation.grant().orElseThrow().edge();
    return reservation.action() == Action.UPLOAD
        && reservation.isComplete()
        && transactions.call(() -> edges.find(holder).filter(e -> e.isAlive(clock.now())).isEmpty())
        && reservation
            .subject()
            .filter(Subject::hasLocalOverlay)
            .filter(subject -> rosters.read(subject.overlay(), Roster::headcount).seeds() == 0)
            .isPresent();
  }

  private void tellEdge(Reservation reservation) {
    Grant grant = reservation.grant().orElseThrow();
    Edge edge = transactions.call(() -> edges.find(grant.edge())).orElseThrow();
    try {
      if (reservation.state() == ReservationState.ENDING) {
        calls.release(edge, grant.instance());
      } else {
        calls.update(edge, grant.instance(), reservation.terms());
      }
    } catch (EdgeFailure failure) {
      if (failure.kind() == EdgeFailure.Kind.SILENT) {
        // The reservation stays due. The edge either answers next time or is marked dead.
        transactions.run(() -> edges.lock(edge.id()).ifPresent(Edge::markSuspect));
        return;
      }
      // The next check of the edge finds any difference that its refusal left.
      LOG.fine(failure::getMessage);
    }
    transactions.run(() -> finish(reservation));
  }

  private void finish(Reservation told) {
    reservations
        .lock(told.id())
        .filter(current -> current.state() == told.state())
        .ifPresent(
            current -> {
              if (current.state() == ReservationState.ENDING) {
                reservations.remove(current);
              } else {
                current.settle();
              }
            });
  }
}
