package org.skep.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.skep.harness.ServerTest;
import org.skep.persistence.database.Schema;

/** A database that an earlier release filled comes through the later migrations whole. */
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

  @Test
  void keepsThePeersOfVersion7() throws SQLException {
    try (Connection shared = database();
        Statement sql = shared.createStatement()) {
      sql.execute("create role earlier login password 'earlier'");
      sql.execute("create database earlier owner earlier");
      try {
        PGSimpleDataSource earlier = new PGSimpleDataSource();
        earlier.setUrl(shared.getMetaData().getURL());
        earlier.setDatabaseName("earlier");
        earlier.setUser("earlier");
        earlier.setPassword("earlier");
        upgrade(earlier);
      } finally {
        sql.execute("drop database earlier with (force)");
        sql.execute("drop role earlier");
      }
    }
  }

  private static void upgrade(PGSimpleDataSource earlier) throws SQLException {
    Flyway.configure().dataSource(earlier).target("7").load().migrate();
    try (Connection connection = earlier.getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute(AS_OF_VERSION_7);
      String before = everything(sql);

      Schema.migrate(earlier);

      assertThat(Schema.version(earlier).map(Integer::valueOf).orElseThrow()).isGreaterThan(7);
      assertThat(everything(sql)).contains("bee").isEqualTo(before);
    }
  }

  private static String everything(Statement sql) throws SQLException {
    try (ResultSet row = sql.executeQuery(EVERYTHING)) {
      row.next();
      return row.getString(1);
    }
  }
}
