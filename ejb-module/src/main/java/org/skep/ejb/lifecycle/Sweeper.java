package org.skep.ejb.lifecycle;

import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.function.IntSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.microprofile.health.Liveness;
import org.skep.ejb.cluster.Grid;
import org.skep.ejb.monitoring.Metrics;
import org.skep.ejb.monitoring.Statistics;
import org.skep.ejb.reservation.BrokerTasks;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.traffic.TrafficMeter;

/**
 * Clears away what has lapsed. Reads ignore lapsed rows anyway, so a late sweep changes no answer.
 * The timer is not persistent, since Payara Micro has those only on a data grid.
 */
@Singleton
@Startup
@DependsOn("Bootstrap")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Sweeper {
  private static final int BATCHES_PER_TICK = 20;
  private static final Logger LOG = Logger.getLogger(Sweeper.class.getName());

  @Inject SweepService sweeps;
  @Inject DatabaseMonitor database;
  @Inject Rosters rosters;
  @Inject TrafficMeter meter;
  @Inject BrokerTasks broker;
  @Inject Settings settings;
  @Inject Grid grid;
  @Inject Statistics statistics;
  @Inject Metrics metrics;
  @Inject @Liveness TimerLiveness liveness;

  private final TableSweep memberships = new TableSweep();
  private final TableSweep activity = new TableSweep();

  @Schedule(hour = "*", minute = "*", second = "*/2", persistent = false)
  public void tick() {
    long start = System.nanoTime();
    liveness.ticked();
    boolean succeeded = !database.isDown() && sweep();
    metrics.swept(succeeded, Duration.ofNanos(System.nanoTime() - start));
  }

  private boolean sweep() {
    try {
      settings.checkAll();
      Instant now = sweeps.heartbeat(SweepService.SHORTEST_OUTAGE);
      memberships.advance(pages -> sweeps.sweepMemberships(now, pages));
      activity.advance(pages -> sweeps.rollUpActivity(now, pages));
      drain(() -> sweeps.sweepHybrids(now));
      drain(() -> sweeps.sweepJournal(now));
      drain(() -> sweeps.sweepReceipts(now));
      drain(() -> sweeps.sweepHistory(now));
      rosters.refresh();
      meter.flush();
      broker.run(now);
      statistics.refresh(now);
      grid.advertise();
      return true;
    } catch (RuntimeException e) {
      // Payara cancels a timer whose method keeps throwing.
      LOG.log(Level.WARNING, "The sweep failed and will be tried again: {0}", e.toString());
      return false;
    }
  }

  private static void drain(IntSupplier batch) {
    int batches = 1;
    while (batch.getAsInt() == SweepService.BATCH && batches < BATCHES_PER_TICK) {
      batches++;
    }
  }
}
