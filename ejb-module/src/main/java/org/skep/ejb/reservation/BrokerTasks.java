package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Independently;
import org.skep.ejb.transaction.OutboundExecutor;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.NotificationRepository;
import org.skep.persistence.reservation.ReservationRepository;

/**
 * The broker's periodic tasks. Every node may run them, because work is claimed in the database.
 * Call them outside any transaction.
 */
@ApplicationScoped
public class BrokerTasks {
  private static final int MISSED_KEEPALIVES = 3;
  private static final int CLAIMS_PER_ROUND = 16;
  private static final Duration DEAD_EDGES_KEPT = Duration.ofDays(1);

  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject Clock clock;
  @Inject DatabaseClock databaseClock;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject NotificationRepository notifications;
  @Inject Bookings bookings;
  @Inject LeaveReview leaveReview;
  @Inject ReservationRecovery recovery;
  @Inject EdgeChecks checks;
  @Inject AutomaticReservations automatic;
  @Inject Notifier notifier;
  @Inject OutboundExecutor outbound;

  /** Takes edges out of service whose registrations ended by the cutoff. */
  public void markLapsedEdgesDead(Instant cutoff) {
    Independently.forEach(
        transactions.call(() -> edges.lapsed(cutoff)),
        id ->
            transactions.run(
                () ->
                    edges
                        .lock(id)
                        .filter(e -> !e.isAlive(cutoff))
                        .ifPresent(bookings::markEdgeDead)));
  }

  public void deleteDeadEdges() {
    transactions.run(() -> edges.sweep(databaseClock.now().minus(DEAD_EDGES_KEPT)));
  }

  public void endSpentReservations() {
    leaveReview.endSpent();
  }

  public void reviewLeaveConditions() {
    leaveReview.reviewSwarms();
  }

  public void checkEdges() {
    Duration silence = settings.get(BrokerSettings.KEEPALIVE).multipliedBy(MISSED_KEEPALIVES);
    Duration period = settings.get(BrokerSettings.RECONCILE);
    start(limit -> edges.claimChecks(period, silence, limit), edge -> checks.check(edge, silence));
  }

  public void resumeReservations() {
    start(limit -> reservations.claimDue(bookings.abandonAfter(), limit), recovery::resume);
  }

  public void sendNotifications() {
    Duration retry = settings.get(BrokerSettings.NOTIFY_RETRY);
    start(limit -> notifications.claimDue(retry, limit), notifier::deliver);
  }

  public void boostOverlays() {
    automatic
        .shortOfSeeds(clock.instant())
        .forEach(overlay -> outbound.start(() -> automatic.boost(overlay)));
  }

  /**
   * Claims due work and runs it on the outbound executor, so that one hung edge delays nothing
   * else.
   */
  private <T> void start(Function<Integer, List<T>> claiming, Consumer<T> work) {
    int limit = Math.min(CLAIMS_PER_ROUND, outbound.spareCapacity());
    transactions
        .call(() -> claiming.apply(limit))
        .forEach(each -> outbound.start(() -> work.accept(each)));
  }
}
