package org.skep.ejb.lifecycle;

import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.function.IntSupplier;
import org.skep.ejb.monitoring.TimerName;

/** Deletes what has expired. Reads ignore expired rows anyway, so a late run changes no answer. */
@Singleton
@Startup
@DependsOn("Bootstrap")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ExpiryTimer {
  private static final int BATCHES_PER_TICK = 20;

  @Inject TimerRunner runner;
  @Inject SweepService sweeps;

  private final TableSweep memberships = new TableSweep();
  private final TableSweep activity = new TableSweep();

  /**
   * Leases that ended by this time have really lapsed. It advances only with a heartbeat, which
   * grants the grace after an outage.
   */
  private Instant cutoff = Instant.EPOCH;

  @Schedule(hour = "*", minute = "*", second = "*/2", persistent = false)
  public void tick() {
    runner.run(
        TimerName.EXPIRY,
        new Step(
            "record a heartbeat", () -> cutoff = sweeps.heartbeat(SweepService.SHORTEST_OUTAGE)),
        new Step(
            "delete memberships",
            () -> memberships.advance(pages -> sweeps.sweepMemberships(cutoff, pages))),
        new Step(
            "roll up activity",
            () -> activity.advance(pages -> sweeps.rollUpActivity(cutoff, pages))),
        inBatches("delete hybrid members", () -> sweeps.sweepHybridMembers(cutoff)),
        inBatches("delete hybrid overlays", sweeps::sweepHybridOverlays),
        inBatches("trim the roster journal", sweeps::sweepJournal),
        inBatches("delete receipts", sweeps::sweepReceipts),
        inBatches("trim the audit trail", sweeps::sweepAudit),
        new Step("trim the traffic history", sweeps::sweepTraffic));
  }

  /**
   * Repeats a deletion while it fills its batch, up to a bound that leaves time for the other
   * steps.
   */
  private static Step inBatches(String name, IntSupplier batch) {
    return new Step(
        name,
        () -> {
          int batches = 1;
          while (batch.getAsInt() == SweepService.BATCH && batches < BATCHES_PER_TICK) {
            batches++;
          }
        });
  }
}
