package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import org.skep.ejb.outbound.EdgeCalls;
import org.skep.ejb.outbound.EdgeFailure;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.ReservationState;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.ResourceId;

/**
 * Asks an edge which reservations it has, and compares the answer with the bookings (8.1.7). A
 * suspect edge that does not answer is marked dead. Call it outside any transaction.
 */
@ApplicationScoped
public class EdgeChecks {
  private static final Logger LOG = Logger.getLogger(EdgeChecks.class.getName());

  @Inject AuditRepository audit;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject Bookings bookings;
  @Inject EdgeCalls calls;

  void check(ResourceId id, Duration silence) {
    // X.609.2 gives a restarted edge a new id. Its URL still answers, so a probe would never find
    // the old id dead.
    if (transactions.call(() -> edges.isSuperseded(id, silence))) {
      transactions.run(() -> edges.lock(id).ifPresent(bookings::markEdgeDead));
      return;
    }
    Optional<Edge> found = transactions.call(() -> edges.find(id));
    if (found.isEmpty()) {
      return;
    }
    Edge edge = found.get();
    List<Reservation> before = transactions.call(() -> reservations.heldOn(id));
    try {
      Map<InstanceId, Optional<OverlayId>> listed = calls.instances(edge);
      transactions.run(() -> answered(id));
      reconcile(edge, before, listed);
    } catch (EdgeFailure failure) {
      transactions.run(() -> failed(edge, failure));
    }
  }

  /**
   * A reservation that was served before the call must be in the answer. One that the server knows
   * after the call may be in it. Anything else in the answer is released.
   */
  private void reconcile(
      Edge edge, List<Reservation> before, Map<InstanceId, Optional<OverlayId>> listed) {
    for (Reservation reservation : before) {
      reservation
          .grant()
          .filter(grant -> reservation.state().isServed() && !listed.containsKey(grant.instance()))
          .ifPresent(grant -> bookings.lose(reservation.id(), grant));
    }
    List<Reservation> after = transactions.call(() -> reservations.knownAt(edge.controlUrl()));
    if (after.stream().anyMatch(each -> each.state() == ReservationState.BOOKED)) {
      // The edge may have granted something whose name is not known here yet.
      return;
    }
    Set<InstanceId> strays = new HashSet<>(listed.keySet());
    after.forEach(each -> each.grant().map(Grant::instance).ifPresent(strays::remove));
    for (InstanceId stray : strays) {
      if (listed.getOrDefault(stray, Optional.empty()).filter(this::mayBeTheLastCopy).isPresent()) {
        continue;
      }
      try {
        calls.release(edge, stray);
      } catch (EdgeFailure failure) {
        // The next check tries this one again. A refusal must not keep the other strays from being
        // released.
        if (failure.kind() == EdgeFailure.Kind.SILENT) {
          return;
        }
      }
    }
  }

  /**
   * An upload is moved when a seed is listed, but that seed may have gone without leaving. The old
   * edge then has the only copy.
   */
  private boolean mayBeTheLastCopy(OverlayId overlay) {
    return transactions.call(() -> reservations.isRefillingUploadOf(overlay));
  }

  private void answered(ResourceId id) {
    edges.lock(id).ifPresent(edge -> edge.answered(clock.now()));
  }

  private void failed(Edge asked, EdgeFailure failure) {
    if (failure.kind() != EdgeFailure.Kind.SILENT) {
      answered(asked.id());
      return;
    }
    edges
        .lock(asked.id())
        .filter(edge -> edge.registeredAt().equals(asked.registeredAt()))
        .ifPresent(
            edge -> {
              if (asked.isSuspect()) {
                LOG.warning(() -> "An edge is taken out of service: " + failure.getMessage());
                edge.note(Edge.Trouble.UNREACHABLE);
                bookings.markEdgeDead(edge);
                audit.noteOwn(
                    Verb.REMOVED, Topic.EDGE, edge.id(), String.valueOf(failure.getMessage()));
              } else {
                edge.markSuspect();
              }
            });
  }
}
