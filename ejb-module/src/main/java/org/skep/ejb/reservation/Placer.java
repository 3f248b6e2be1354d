package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skep.ejb.outbound.EdgeCalls;
import org.skep.ejb.outbound.EdgeFailure;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationId;
import org.skep.persistence.reservation.Shortage;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/**
 * Puts a waiting reservation on the best edge that will have it. Call it outside any transaction.
 */
@ApplicationScoped
public class Placer {
  private static final int MOST_CALLS = 5;

  @Inject Candidates candidates;
  @Inject Bookings bookings;
  @Inject EdgeCalls calls;

  /**
   * Tries the edges in order. If none takes the reservation, it throws the most informative
   * refusal.
   *
   * @param overlayKey the requester's key, which a third party's edge needs in order to join
   */
  ReservationView place(Reservation reservation, Optional<Secret> overlayKey) {
    List<Refusal> shortages = new ArrayList<>();
    List<Refusal> failures = new ArrayList<>();
    Iterator<Placement.Candidate> ranked = candidates.rankedFor(reservation).iterator();
    while (ranked.hasNext() && failures.size() < MOST_CALLS) {
      ResourceId edge = ranked.next().edge().id();
      try {
        Optional<ReservationView> placed = attempt(reservation.id(), edge, overlayKey);
        if (placed.isPresent()) {
          return placed.get();
        }
      } catch (Shortage shortage) {
        shortages.add(shortage);
      } catch (EdgeFailure failure) {
        bookings.cancel(reservation.id(), edge, failure.kind() == EdgeFailure.Kind.SILENT);
        failures.add(failure.refusal());
      }
    }
    bookings.giveUp(reservation.id());
    throw Stream.concat(failures.stream(), shortages.stream())
        .findFirst()
        .orElseGet(() -> nowhere(reservation));
  }

  private Optional<ReservationView> attempt(
      ReservationId id, ResourceId edge, Optional<Secret> overlayKey) throws EdgeFailure {
    Optional<Bookings.Booking> booking = bookings.book(id, edge);
    if (booking.isEmpty()) {
      return Optional.empty();
    }
    Bookings.Booking held = booking.get();
    EdgeCalls.Granted granted =
        calls.reserve(held.edge(), held.reservation(), held.priorityKey(), overlayKey, held.now());
    return bookings.confirm(id, granted.grant(), granted.time());
  }

  private static Refusal nowhere(Reservation reservation) {
    Requester.Pin pin = reservation.requester().pin();
    return Refusal.declined(
        "there is no %s server%s%s in service"
            .formatted(
                reservation.action() == Action.RELAY ? "relay" : "cache",
                pin.edge().map(id -> " " + Text.quote(id)).orElse(""),
                pin.site().map(site -> " at site " + Text.quote(site)).orElse("")));
  }
}
