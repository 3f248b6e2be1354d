package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.skep.ejb.outbound.ForeignHosts;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationId;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.Subject;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;

/** Makes and releases reservations for requesters. It waits for edges, outside any transaction. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AllocationService {
  @Inject AuditRepository audit;
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject ReservationRepository reservations;
  @Inject Subjects subjects;
  @Inject Quotas quotas;
  @Inject Bookings bookings;
  @Inject Placer placer;
  @Inject ReservationRecovery recovery;
  @Inject ForeignHosts foreignHosts;

  public ReservationView allocate(Caller caller, Allocation request) {
    settings.requireOn(BrokerSettings.BROKER_ENABLED);
    requireRequester(caller);
    if (request.action() == Action.UPLOAD) {
      caller.require(Role.PUBLISHER, "uploading to an edge");
    }
    checkTimeout(request.terms(), settings);
    request.notification().ifPresent(foreignHosts::checkNotification);
    Reservation reservation =
        new Reservation(
            Reservation.Origin.REQUESTED,
            request.action(),
            Requester.of(caller, request.requesterPeer(), request.pin(), request.notification()),
            subjectOf(caller, request),
            request.terms());
    transactions.run(
        () -> {
          quotas.check(caller, caller.principal(), request.terms().demand(), 1);
          bookings.open(reservation);
        });
    return placer.place(reservation, request.overlayKey());
  }

  /** The reservation is over once this returns, even if its edge has to be told later. */
  public void release(Caller caller, ReservationHandle handle) {
    requireRequester(caller);
    ReservationId id =
        transactions.call(
            () -> {
              Reservation own =
                  reservations
                      .idOf(handle.edge(), handle.instance())
                      .flatMap(reservations::lock)
                      .orElseThrow(handle::unknown);
              caller.requireControl(own.requester().owner(), "releasing a reservation");
              bookings.end(own.id(), bookings.abandonAfter());
              audit.note(caller, Verb.REMOVED, Topic.RESERVATION, handle, own.action().name());
              return own.id();
            });
    recovery.resume(id);
  }

  /** Capacity costs money, so the roles of anonymous callers are not enough to reserve it. */
  static void requireRequester(Caller caller) {
    if (!caller.isBelieved()) {
      throw caller.denied("reserving capacity needs credentials");
    }
    caller.require(Role.PEER, "reserving capacity");
  }

  static void checkTimeout(Reservation.Terms terms, Settings settings) {
    Duration longest = settings.get(Settings.MAX_LEASE);
    Optional<Duration> timeout = terms.leave().timeout();
    if (timeout.filter(Duration::isZero).isPresent()) {
      throw Refusal.invalid("leave.timeout", "must be above 0");
    }
    if (timeout.filter(asked -> asked.compareTo(longest) > 0).isPresent()) {
      throw Refusal.invalid(
          "leave.timeout",
          "must be at most %d minutes".formatted(longest.toMinutes())
              + Refusal.raisedBy(Settings.MAX_LEASE.name()));
    }
  }

  /** A relay carries whatever its peer sends, so it has no content to be admitted to. */
  private Optional<Subject> subjectOf(Caller caller, Allocation request) {
    if (request.action() == Action.RELAY) {
      return Optional.empty();
    }
    URI indexUrl = request.indexUrl().orElseThrow(() -> Refusal.missing("index_url"));
    return Optional.of(subjects.resolve(caller, indexUrl, request.server(), request.overlayKey()));
  }
}
