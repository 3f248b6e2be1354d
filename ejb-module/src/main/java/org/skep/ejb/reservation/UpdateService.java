package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.outbound.EdgeCalls;
import org.skep.ejb.outbound.EdgeFailure;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationId;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.ReservationState;
import org.skep.persistence.reservation.Shortage;
import org.skep.vocabulary.Refusal;

/** Changes the terms of a reservation. An update that changes nothing is the refresh of 8.1.8.2. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class UpdateService {
  @Inject AuditRepository audit;
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject Quotas quotas;
  @Inject Bookings bookings;
  @Inject EdgeCalls calls;

  private record Pending(
      ReservationId id,
      Edge edge,
      Grant grant,
      Reservation.Terms before,
      Reservation.Terms after) {}

  public ReservationView update(
      Caller caller, ReservationHandle handle, Reservation.Terms changes) {
    AllocationService.requireRequester(caller);
    AllocationService.checkTimeout(changes, settings);
    Pending pending = transactions.call(() -> begin(caller, handle, changes));
    try {
      calls.update(pending.edge(), handle.instance(), pending.after());
    } catch (EdgeFailure failure) {
      transactions.run(() -> undo(pending, failure.kind()));
      throw failure.refusal();
    }
    return transactions.call(
        () -> {
          Reservation reservation = updating(pending.id()).orElseThrow(handle::unknown);
          Instant now = clock.now();
          reservation.finishUpdate(pending.after(), now);
          audit.note(caller, Verb.CHANGED, Topic.RESERVATION, handle, reservation.action().name());
          return new ReservationView(reservation, Optional.empty(), now);
        });
  }

  private Pending begin(Caller caller, ReservationHandle handle, Reservation.Terms changes) {
    Edge edge = edges.lock(handle.edge()).orElseThrow(handle::unknown);
    Reservation reservation =
        reservations
            .idOf(handle.edge(), handle.instance())
            .flatMap(reservations::lock)
            .filter(
                found -> found.state() != ReservationState.ENDING && !found.isSpent(clock.now()))
            .orElseThrow(handle::unknown);
    Principal owner = reservation.requester().owner();
    caller.requireControl(owner, "changing a reservation");
    if (reservation.state() != ReservationState.ACTIVE) {
      throw Refusal.declined(
          reservation.state().isServed()
              ? "another update of this reservation is under way"
              : "its edge is out of service, and it is waiting for another");
    }
    Reservation.Terms before = reservation.terms();
    Reservation.Terms after = changes.over(before);
    quotas.check(caller, owner, after.demand().minus(before.demand()), 0);
    Quantities others = reservations.loadOn(edge.id()).booked().minus(before.demand());
    Shortage.check(after.demand(), edge.capacity().minus(others));
    reservation.beginUpdate(
        after.demand().atLeast(before.demand()), clock.now().plus(bookings.abandonAfter()));
    return new Pending(reservation.id(), edge, reservation.grant().orElseThrow(), before, after);
  }

  private void undo(Pending pending, EdgeFailure.Kind failure) {
    updating(pending.id())
        .ifPresent(
            reservation -> {
              // The reservation is due at once, because an edge that did not answer may have
              // applied the new terms.
              reservation.beginUpdate(pending.before().demand(), clock.now());
              if (failure == EdgeFailure.Kind.REFUSED) {
                reservation.settle();
              }
            });
    if (failure == EdgeFailure.Kind.FORGOTTEN) {
      bookings.lose(pending.id(), pending.grant());
    }
  }

  private Optional<Reservation> updating(ReservationId id) {
    return reservations.lock(id).filter(each -> each.state() == ReservationState.UPDATING);
  }
}
