package org.skep.ejb.lifecycle;

import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import org.skep.ejb.monitoring.TimerName;
import org.skep.ejb.reservation.BrokerTasks;

/** Runs the periodic work of the resource broker. */
@Singleton
@Startup
@DependsOn("Bootstrap")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class BrokerTimer {
  @Inject TimerRunner runner;
  @Inject SweepService sweeps;
  @Inject BrokerTasks broker;

  /**
   * Leases that ended by this time have really lapsed. It advances only with a heartbeat, which
   * grants the grace after an outage.
   */
  private Instant cutoff = Instant.EPOCH;

  /** Fires on odd seconds, so that its heartbeat does not wait for that of the expiry timer. */
  @Schedule(hour = "*", minute = "*", second = "1/2", persistent = false)
  public void tick() {
    runner.run(
        TimerName.BROKER,
        new Step(
            "record a heartbeat", () -> cutoff = sweeps.heartbeat(SweepService.SHORTEST_OUTAGE)),
        new Step("mark lapsed edges dead", () -> broker.markLapsedEdgesDead(cutoff)),
        new Step("delete dead edges", broker::deleteDeadEdges),
        new Step("end spent reservations", broker::endSpentReservations),
        new Step("review leave conditions", broker::reviewLeaveConditions),
        new Step("check edges", broker::checkEdges),
        new Step("resume reservations", broker::resumeReservations),
        new Step("send notifications", broker::sendNotifications),
        new Step("boost overlays", broker::boostOverlays));
  }
}
