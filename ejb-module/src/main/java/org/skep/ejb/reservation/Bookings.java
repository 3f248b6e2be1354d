package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Dimension;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationId;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.ReservationState;
import org.skep.persistence.reservation.Shortage;
import org.skep.persistence.reservation.Subject;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/** The steps that change what is booked on an edge. Each is one transaction. */
@Stateless
public class Bookings {
  static final Duration RETRY = Duration.ofSeconds(3);

  @Inject AuditRepository audit;
  @Inject Settings settings;
  @Inject DatabaseClock clock;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject VirtualPeers virtualPeers;

  /** A reservation with the edge that is about to be called for it. */
  public record Booking(
      Reservation reservation, Edge edge, Optional<Secret> priorityKey, Instant now) {}

  /** How long a call to an edge may be under way before a timer takes it for abandoned. */
  @TransactionAttribute(TransactionAttributeType.SUPPORTS)
  public Duration abandonAfter() {
    return settings.get(BrokerSettings.CALL_TIMEOUT).multipliedBy(2).plusSeconds(5);
  }

  /** Stores a new reservation, as yet on no edge. */
  public void open(Reservation reservation) {
    reservation.defer(clock.now().plus(abandonAfter()));
    reservations.add(reservation);
  }

  /**
   * Books capacity, or throws a {@link Shortage}. Returns empty if the edge takes no work or the
   * reservation is no longer waiting.
   */
  public Optional<Booking> book(ReservationId id, ResourceId edgeId) {
    Optional<Edge> edge = edges.lock(edgeId);
    Optional<Reservation> found =
        reservations.lock(id).filter(each -> each.state() == ReservationState.WAITING);
    Instant now = clock.now();
    if (found.isEmpty() || edge.filter(each -> each.takes(found.get().action(), now)).isEmpty()) {
      return Optional.empty();
    }
    Reservation reservation = found.get();
    Optional<OverlayId> overlay = reservation.subject().map(Subject::overlay);
    Shortage.check(
        demandOf(
            reservation,
            overlay.filter(each -> !reservations.edgesIn(each).contains(edgeId)).isPresent()),
        leftOn(edge.get()));
    reservation.book(edge.get(), now.plus(abandonAfter()));
    int length = Edge.priorityKeyLength(edge.get().level());
    Optional<Secret> key =
        overlay
            .filter(unused -> reservation.action() != Action.RELAY)
            .flatMap(reservations::priorityKeyOf)
            .map(whole -> new Secret(whole.value().substring(0, length)));
    return Optional.of(new Booking(reservation, edge.get(), key, now));
  }

  /**
   * Returns empty if the booking was cancelled meanwhile. The next check of the edge then releases
   * what it granted.
   */
  public Optional<ReservationView> confirm(ReservationId id, Grant grant, Optional<Duration> time) {
    Optional<Reservation> booked = stillBooked(id, grant.edge());
    Instant now = clock.now();
    booked.ifPresent(
        reservation -> {
          reservation.confirm(grant, time, now);
          audit.noteFor(
              reservation.requester().owner(),
              reservation.requester().address(),
              Verb.CREATED,
              Topic.RESERVATION,
              new ReservationHandle(grant.edge(), grant.instance()),
              reservation.action().name());
        });
    return booked.map(reservation -> new ReservationView(reservation, Optional.empty(), now));
  }

  /**
   * Frees the booked capacity. An edge that did not answer may have granted the reservation anyway,
   * so it is checked.
   */
  public void cancel(ReservationId id, ResourceId edge, boolean unanswered) {
    if (unanswered) {
      edges.lock(edge).ifPresent(Edge::markSuspect);
    }
    stillBooked(id, edge).ifPresent(booked -> booked.unplace(clock.now().plus(abandonAfter())));
  }

  /**
   * Handles a reservation that no edge took. A new one is deleted. One that had an edge before is
   * tried again later.
   */
  public void giveUp(ReservationId id) {
    reservations
        .lock(id)
        .filter(each -> each.state() == ReservationState.WAITING)
        .ifPresent(
            each -> {
              if (each.grant().isEmpty()) {
                reservations.remove(each);
              } else {
                each.defer(clock.now().plus(RETRY));
              }
            });
  }

  /** Ends a reservation, whose virtual peer leaves every list at once. */
  public void end(ReservationId id, Duration tellEdgeIn) {
    reservations
        .lock(id)
        .ifPresent(
            reservation -> {
              virtualPeers.remove(reservation);
              if (reservation.state().isServed()) {
                reservation.end(clock.now().plus(tellEdgeIn));
              } else if (reservation.state() != ReservationState.ENDING) {
                reservations.remove(reservation);
              }
            });
  }

  /** Handles a reservation that its edge no longer has, by making it wait for another edge. */
  public void lose(ReservationId id, Grant lost) {
    reservations
        .lock(id)
        .filter(each -> each.state().isServed())
        .filter(each -> each.grant().filter(g -> g.instance().equals(lost.instance())).isPresent())
        .ifPresent(
            reservation -> {
              virtualPeers.remove(reservation);
              takeOffEdge(reservation, clock.now());
            });
  }

  /** Takes a locked edge out of service, and takes all of its reservations off it. */
  @TransactionAttribute(TransactionAttributeType.MANDATORY)
  public void markEdgeDead(Edge edge) {
    edge.markDead();
    takeAllOff(edge, reservations.lockAllOf(edge.id()));
  }

  /**
   * Returns its reservations to a locked edge that has registered again, as far as they still fit.
   */
  @TransactionAttribute(TransactionAttributeType.MANDATORY)
  public void reinstate(Edge edge) {
    List<Reservation> all = reservations.lockAllOf(edge.id());
    if (reservations.loadOn(edge.id()).booked().exceeds(edge.capacity()).isPresent()) {
      takeAllOff(edge, all);
    }
    // An edge may have thousands, so what is left is kept here and not asked for each time.
    Quantities left = leftOn(edge);
    Set<OverlayId> present = new HashSet<>();
    all.stream()
        .filter(each -> each.heldOn().isPresent())
        .forEach(each -> each.subject().map(Subject::overlay).ifPresent(present::add));
    for (Reservation reservation : all) {
      Optional<OverlayId> overlay = reservation.subject().map(Subject::overlay);
      Quantities demand =
          demandOf(reservation, overlay.filter(id -> !present.contains(id)).isPresent());
      if (reservation.state() == ReservationState.WAITING
          && reservation.grant().map(Grant::edge).equals(Optional.of(edge.id()))
          && demand.exceeds(left).isEmpty()) {
        reservation.resume();
        left = left.minus(demand);
        overlay.ifPresent(present::add);
      }
    }
  }

  /** An overlay counts once on an edge, however many reservations are for it. */
  private static Quantities demandOf(Reservation reservation, boolean newOverlay) {
    return reservation
        .terms()
        .demand()
        .with(Dimension.OVERLAYS, newOverlay ? BigDecimal.ONE : null);
  }

  private Quantities leftOn(Edge edge) {
    return edge.capacity().minus(reservations.loadOn(edge.id()).booked());
  }

  private void takeAllOff(Edge edge, List<Reservation> all) {
    Instant now = clock.now();
    virtualPeers.removeAll(edge, all);
    all.forEach(reservation -> takeOffEdge(reservation, now));
  }

  private void takeOffEdge(Reservation reservation, Instant now) {
    switch (reservation.state()) {
      case ENDING -> reservations.remove(reservation);
      case BOOKED -> reservation.unplace(now.plus(abandonAfter()));
      case ACTIVE, UPDATING -> reservation.unplace(now);
      case WAITING -> {}
    }
  }

  private Optional<Reservation> stillBooked(ReservationId id, ResourceId edge) {
    return reservations
        .lock(id)
        .filter(each -> each.state() == ReservationState.BOOKED)
        .filter(each -> each.heldOn().equals(Optional.of(edge)));
  }
}
