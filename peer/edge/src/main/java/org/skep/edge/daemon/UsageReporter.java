package org.skep.edge.daemon;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.skep.edge.cache.HeldReservation;
import org.skep.engine.limit.Deadline;
import org.skep.engine.retry.Backoff;
import org.skep.protocol.orcp.Utilization;

/** Decides when one reservation's usage is worth reporting. An idle one is reported once. */
final class UsageReporter {
  /** An early refusal often means only that the server has yet to confirm the reservation. */
  private static final Backoff AFTER_REFUSAL =
      new Backoff(Duration.ofMillis(500), Duration.ofSeconds(30));

  private final HeldReservation reservation;
  private final Deadline period = new Deadline();
  private final Deadline retry = new Deadline();
  private boolean toldIdle;
  private boolean toldComplete;
  private boolean finished;
  private int refusals;

  UsageReporter(HeldReservation reservation) {
    this.reservation = reservation;
  }

  /** News of completion or of a cut-off does not wait for the period. */
  boolean isUrgent() {
    return retry.isDue() && (reservation.isComplete() != toldComplete || reservation.isCutOff());
  }

  boolean isDue() {
    return isUrgent()
        || (retry.isDue()
            && period.isDue()
            && (!toldIdle || reservation.hasUnreportedTraffic() || reservation.connections() > 0));
  }

  /** Whether the reservation has ended here, and the server has nothing more to learn of it. */
  boolean isFinished() {
    return finished;
  }

  void taken(Utilization report, Duration next) {
    reservation.acknowledge();
    // A report without traffic has no number.
    toldIdle =
        report.sequence() == null
            && requireNonNullElse(report.uploadConnections(), 0)
                    + requireNonNullElse(report.downloadConnections(), 0)
                == 0;
    toldComplete = Boolean.TRUE.equals(report.complete());
    finished = Boolean.TRUE.equals(report.leaveConditionMet());
    refusals = 0;
    period.setIn(next);
  }

  /** The server does not know the reservation. */
  void refused() {
    finished = reservation.isCutOff();
    postpone();
  }

  void postpone() {
    retry.setIn(AFTER_REFUSAL.delay(++refusals));
  }
}
