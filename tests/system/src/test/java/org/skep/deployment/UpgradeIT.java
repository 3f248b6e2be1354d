package org.skep.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.Served;
import org.skep.harness.ServerTest;
import org.skep.persistence.database.Schema;

/** What an earlier release stored comes through an upgrade whole. */
class UpgradeIT extends ServerTest {
  private static final String AS_OF_VERSION_7 =
      """
      insert into overlay (id, version, owner, owner_label, lease_seconds, activity_enabled,
        report_interval_seconds, access, listed_ids, created_at)
      values ('hive', 3, 'user:studio', 'studio', 120, true, 30, 'OPEN', '{}', now());
      insert into swarm (overlay_id, owner, registered, downloads) values ('hive', 'user:studio', true, 4);
      insert into membership (overlay_id, peer_id, door, owner, privileged, address, port, lease_seconds, joined_at, expires_at)
      values ('hive', 'bee', 'OMP', 'address:10.0.0.7', false, '10.0.0.7', 7001, 120, now(), now() + interval '120 s');
      insert into peer_activity (overlay_id, peer_id, complete, download_counted, left_bytes, uploaded_bytes,
        downloaded_bytes, client_uploaded_bytes, client_downloaded_bytes, lease_seconds, expires_at)
      values ('hive', 'bee', false, false, 9000, 512, 11000, 0, 0, 120, now() + interval '120 s');
      insert into roster_change (node, extent, overlay_id, peer_ids) values ('one', 'PEERS', 'hive', '{bee}')""";

  private static final String EVERYTHING =
      """
      select row(o.*, s.*, m.*, a.*, r.extent, r.overlay_id, r.peer_ids)::text
      from overlay o, swarm s, membership m, peer_activity a, roster_change r""";

  @TempDir Path work;

  @Test
  void keepsThePeersOfVersion7() throws SQLException {
    DataSource earlier = migratedTo("7", newDatabase()).getConfiguration().getDataSource();
    try (Connection connection = earlier.getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute(AS_OF_VERSION_7);
      String before = everything(sql);

      Schema.migrate(earlier);

      assertThat(Schema.version(earlier).map(Integer::valueOf).orElseThrow()).isGreaterThan(7);
      assertThat(everything(sql)).contains("bee").isEqualTo(before);
    }
  }

  /** Flyway refuses a database whose recorded checksums differ from the migrations' own. */
  @Test
  void theReleasedMigrationsKeepTheirChecksums() throws SQLException {
    assertThat(migratedTo("9", newDatabase()).info().applied())
        .extracting(MigrationInfo::getChecksum)
        .containsExactly(
            -2093691783,
            -592940729,
            -313670976,
            1930075635,
            934713320,
            212583386,
            -1322250152,
            1919329271,
            -1818276938);
  }

  @Test
  void servesWhatRelease761a822Stored() throws Exception {
    ReleasedData released = ReleasedData.onFreePorts();
    Map<String, String> settings = new HashMap<>(newDatabase());
    settings.putAll(Served.PATIENT_WITH_EDGES);
    try (Connection connection =
            migratedTo("9", settings).getConfiguration().getDataSource().getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute(released.rows());
    }
    Path data = released.copy("data", work);

    try (Served served =
        Served.start(
            settings, "--data", data.toString(), "--port", String.valueOf(released.serverPort()))) {
      UpgradedServer upgraded = new UpgradedServer(served, work);
      assertAll(
          upgraded::assertKeepsItsSitesAndItsEdge,
          upgraded::assertFetchGetsEachContent,
          upgraded::assertLinksWork,
          upgraded::assertClosedContentStaysClosed,
          upgraded::assertTorrentsKeepTheirInfoHashes,
          () -> upgraded.assertResumes(released.copy("unfinished", work)));
    }
  }

  private static Flyway migratedTo(String version, Map<String, String> database) {
    Flyway flyway =
        Flyway.configure()
            .dataSource(
                database.get("SKEP_DB_URL"),
                database.get("SKEP_DB_USER"),
                database.get("SKEP_DB_PASSWORD"))
            .target(version)
            .load();
    flyway.migrate();
    return flyway;
  }

  private static String everything(Statement sql) throws SQLException {
    try (ResultSet row = sql.executeQuery(EVERYTHING)) {
      row.next();
      return row.getString(1);
    }
  }
}
