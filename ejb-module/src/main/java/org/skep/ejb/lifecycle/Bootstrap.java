package org.skep.ejb.lifecycle;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.Readiness;
import org.skep.ejb.access.AdminToken;
import org.skep.ejb.cluster.Grid;
import org.skep.ejb.monitoring.Metrics;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.database.Schema;

/** Readies the server before its first request. A failure here fails the deployment. */
@Singleton
@Startup
@TransactionManagement(TransactionManagementType.BEAN)
public class Bootstrap {
  @Resource(lookup = "jdbc/skep")
  DataSource database;

  @Inject Settings settings;
  @Inject AdminToken adminToken;
  @Inject SweepService sweeps;
  @Inject @Readiness MigrationReadiness migrations;
  @Inject Rosters rosters;
  @Inject Grid grid;
  @Inject Metrics metrics;

  @PostConstruct
  void start() {
    settings.checkAll();
    adminToken.load();
    Schema.migrate(database);
    migrations.migrated();
    grid.join();
    metrics.register();
    sweeps.heartbeat(SweepService.SHORTEST_RESTART);
    rosters.preload();
  }
}
