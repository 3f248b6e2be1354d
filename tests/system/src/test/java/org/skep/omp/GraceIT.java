package org.skep.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.ServerTest;

/** After an outage, the leases that were live get one period from its end. */
class GraceIT extends ServerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String OUTAGE = "update pulse set beat_at = beat_at - interval '100 s';";

  @AfterEach
  void endTheGrace() throws SQLException {
    execute("select from pulse for update; delete from grace");
  }

  @Test
  void aLeaseThatRanOutInTheOutageLivesAgainAndOneThatEndedBeforeDoesNot() throws SQLException {
    TestOverlay overlay = TestOverlay.expiring(admin(), 600);
    List.of("before", "during").forEach(id -> overlay.join(anonymous(), id).expect(200));

    execute(OUTAGE + endIn(-200, "before", overlay) + endIn(-50, "during", overlay));

    await().atMost(PATIENCE).until(() -> overlay.members(admin()).equals(List.of("during")));
    await().atMost(PATIENCE).until(() -> overlay.renew(anonymous(), "during").status() == 200);
    overlay.renew(anonymous(), "before").expect(404);
  }

  @Test
  void aLeaseIsExtendedOnlyWhenItsEndIsNear() throws SQLException {
    TestOverlay overlay = TestOverlay.expiring(admin(), 600);
    overlay.join(anonymous(), "silent").expect(200);
    String extended =
        """
        select count(*) from membership, grace
        where overlay_id = '%s' and expires_at = granted_at + interval '600 s'"""
            .formatted(overlay.id());
    // Still owed when the other is not, so that the grace stays on record.
    TestOverlay lasting = TestOverlay.expiring(admin(), 6_000);
    lasting.join(anonymous(), "patient").expect(200);

    execute(OUTAGE + endIn(500, "silent", overlay) + endIn(3_000, "patient", lasting));
    await().atMost(PATIENCE).until(() -> number("select count(*) from grace") == 1);
    assertThat(number(extended)).isZero();

    execute(
        """
        select from pulse for update;
        update membership set expires_at = expires_at - interval '450 s' where overlay_id = '%s';
        update grace set live_at = live_at - interval '450 s', due_at = due_at - interval '450 s',
          granted_at = granted_at - interval '450 s'"""
            .formatted(overlay.id()));
    await().atMost(PATIENCE).until(() -> number(extended) == 1);
  }

  @Test
  void theTimeThatAGraceTakesIsNoFurtherOutage() throws Exception {
    TestOverlay overlay = TestOverlay.expiring(admin(), 100);
    overlay.join(anonymous(), "held").expect(200);
    String waiters = "select count(*) from pg_locks where not granted";
    String micros = "select (extract(epoch from %s) * 1e6)::bigint";

    try (Connection holder = database();
        Statement holding = holder.createStatement()) {
      holder.setAutoCommit(false);
      holding.execute("select from membership where peer_id = 'held' for update");
      execute(OUTAGE);
      await().atMost(PATIENCE).until(() -> number(waiters) == 1);
      // Queued behind the grace, and so ahead of the next sweep.
      FutureTask<Long> pulse =
          new FutureTask<>(() -> number(micros.formatted("beat_at") + " from pulse for update"));
      new Thread(pulse).start();
      await().atMost(PATIENCE).until(() -> number(waiters) == 2);
      long released = number(micros.formatted("now()"));
      holder.rollback();

      assertThat(pulse.get()).isGreaterThan(released);
    }
  }

  /** Also tells the node, as another would, or it goes on with its cached roster. */
  private static String endIn(int seconds, String peer, TestOverlay overlay) {
    return """
        update membership set expires_at = now() + interval '%d s'
        where peer_id = '%s' and overlay_id = '%s';
        insert into roster_change (node, extent, overlay_id) values ('test', 'WHOLE', '%3$s');
        """
        .formatted(seconds, peer, overlay.id());
  }

  /** In one transaction. */
  private void execute(String statements) throws SQLException {
    try (Connection database = database();
        Statement sql = database.createStatement()) {
      sql.execute(statements);
    }
  }

  private long number(String query) throws SQLException {
    try (Connection database = database();
        Statement sql = database.createStatement();
        ResultSet row = sql.executeQuery(query)) {
      row.next();
      return row.getLong(1);
    }
  }
}
