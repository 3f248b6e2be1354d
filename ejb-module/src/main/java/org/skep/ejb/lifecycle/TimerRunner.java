package org.skep.ejb.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.logging.Logger;
import org.eclipse.microprofile.health.Liveness;
import org.skep.ejb.monitoring.Metrics;
import org.skep.ejb.monitoring.TimerName;
import org.skep.persistence.time.Ticker;

/**
 * Runs the steps of one tick of a timer, and reports the run to the metrics and the liveness check.
 * A step that fails is logged and tried again at the next tick; the steps after it still run.
 */
@ApplicationScoped
public class TimerRunner {
  private static final Logger LOG = Logger.getLogger(TimerRunner.class.getName());

  @Inject DatabaseMonitor database;
  @Inject Metrics metrics;
  @Inject Ticker ticker;
  @Inject @Liveness TimerLiveness liveness;

  void run(TimerName timer, Step... steps) {
    long start = ticker.nanos();
    liveness.ticked(timer);
    boolean succeeded = true;
    for (Step step : steps) {
      succeeded &= mayRun(timer) && attempt(timer, step);
    }
    metrics.timerRan(timer, succeeded, ticker.since(start));
  }

  /**
   * While the database is down, each step would only wait for it. The probe finds when it is back.
   */
  private boolean mayRun(TimerName timer) {
    return timer == TimerName.DATABASE_PROBE || !database.isDown();
  }

  private static boolean attempt(TimerName timer, Step step) {
    try {
      step.work().run();
      return true;
    } catch (RuntimeException e) {
      // The exception must end here, because Payara cancels a timer whose method keeps throwing.
      LOG.warning(
          () ->
              "The %s timer failed to %s, and will try again: %s"
                  .formatted(timer.label(), step.name(), e));
      return false;
    }
  }
}
