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
 * 8.1.7: asks an edge what it has. No answer from a doubted edge is its death, and an answer is
 * compared with what is booked. Call it outside any transaction.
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
    // Its URL would answer for ever: X.609.2 gives a restarted edge no way to get its id back.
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

  /** What was served before the question must be in the answer; what is known after it may be. */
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
        // The next check finds it again. One that is refused must not shield the others.
        if (failure.kind() == EdgeFailure.Kind.SILENT) {
          return;
        }
      }
    }
  }

  /** An upload moves on the word of a listed seed, which may have gone without a goodbye. */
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
                bookings.markEdgeDead(edge);
                audit.noteOwn(
                    Verb.REMOVED, Topic.EDGE, edge.id(), String.valueOf(failure.getMessage()));
              } else {
                edge.markSuspect();
              }
            });
  }
}
