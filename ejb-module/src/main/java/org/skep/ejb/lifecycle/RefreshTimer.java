package org.skep.ejb.lifecycle;

import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.skep.ejb.cluster.Grid;
import org.skep.ejb.monitoring.TimerName;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.Settings;

/** Keeps what this node holds in memory up to date, so that no request has to. */
@Singleton
@Startup
@DependsOn("Bootstrap")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RefreshTimer {
  @Inject TimerRunner runner;
  @Inject Settings settings;
  @Inject Rosters rosters;
  @Inject Grid grid;

  @Schedule(hour = "*", minute = "*", second = "1/2", persistent = false)
  public void tick() {
    runner.run(
        TimerName.REFRESH,
        new Step("check the settings", settings::checkAll),
        new Step("refresh the rosters", rosters::refresh),
        new Step("advertise this node", grid::advertise));
  }
}
