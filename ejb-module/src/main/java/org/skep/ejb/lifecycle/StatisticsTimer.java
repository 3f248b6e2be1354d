package org.skep.ejb.lifecycle;

import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.skep.ejb.monitoring.Statistics;
import org.skep.ejb.monitoring.TimerName;
import org.skep.ejb.traffic.TrafficMeter;

/** Stores the traffic that peers have reported, and renews the counts that the metrics show. */
@Singleton
@Startup
@DependsOn("Bootstrap")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class StatisticsTimer {
  @Inject TimerRunner runner;
  @Inject TrafficMeter traffic;
  @Inject Statistics statistics;

  @Schedule(hour = "*", minute = "*", second = "*/2", persistent = false)
  public void tick() {
    runner.run(
        TimerName.STATISTICS,
        new Step("store reported traffic", traffic::flush),
        new Step("renew the counts", statistics::refresh));
  }
}
