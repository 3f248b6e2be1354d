package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.OutboundExecutor;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.NotificationRepository;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.vocabulary.ResourceId;

/**
 * The broker's work that nobody asks for. Every node may run it: work is claimed in the database.
 */
@ApplicationScoped
public class BrokerTasks {
  private static final int MISSED_KEEPALIVES = 3;
  private static final int CLAIMS_PER_ROUND = 16;
  private static final Duration DEAD_EDGES_KEPT = Duration.ofDays(1);

  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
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

  /**
   * One round. Calls to others run as errands, so that one hung edge delays nothing else.
   *
   * @param now the time up to which a lapsed lease has really lapsed
   */
  public void run(Instant now) {
    for (ResourceId id : transactions.call(() -> edges.lapsed(now))) {
      transactions.run(
          () -> edges.lock(id).filter(e -> !e.isAlive(now)).ifPresent(bookings::markEdgeDead));
    }
    transactions.run(() -> edges.sweep(now.minus(DEAD_EDGES_KEPT)));
    leaveReview.run();

    Duration silence = settings.get(BrokerSettings.KEEPALIVE).multipliedBy(MISSED_KEEPALIVES);
    Duration period = settings.get(BrokerSettings.RECONCILE);
    Duration retry = settings.get(BrokerSettings.NOTIFY_RETRY);
    start(limit -> edges.claimChecks(period, silence, limit), edge -> checks.check(edge, silence));
    start(limit -> reservations.claimDue(bookings.abandonAfter(), limit), recovery::resume);
    start(limit -> notifications.claimDue(retry, limit), notifier::deliver);
    automatic.shortOfSeeds(now).forEach(overlay -> outbound.start(() -> automatic.boost(overlay)));
  }

  private <T> void start(Function<Integer, List<T>> claiming, Consumer<T> work) {
    int limit = Math.min(CLAIMS_PER_ROUND, outbound.spareCapacity());
    transactions
        .call(() -> claiming.apply(limit))
        .forEach(each -> outbound.start(() -> work.accept(each)));
  }
}
