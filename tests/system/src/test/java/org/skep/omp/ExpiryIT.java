package org.skep.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;

/** Memberships lapse by the database's clock, and the sweep takes only what has lapsed. */
class ExpiryIT extends ServerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @Test
  void aLapsedMemberIsGoneFromEveryReplyAndItsIdIsFree() {
    TestOverlay overlay = TestOverlay.expiring(admin(), 1);
    overlay.join(anonymous().from("127.0.1.1"), "desk-1").expect(200);

    await().atMost(PATIENCE).until(() -> overlay.members(admin()).isEmpty());

    assertRefused(overlay.renew(anonymous().from("127.0.1.1"), "desk-1"), 404, "desk-1");
    admin().get(overlay.peer("desk-1")).expect(404);
    admin().delete(overlay.peer("desk-1")).expect(404);
    assertThat(admin().get(overlay.path()).expect(200).at("/overlay_status/num-of-leech").asInt(-1))
        .isZero();
    overlay.join(anonymous().from("127.0.1.2"), "desk-1").expect(200);
  }

  @Test
  void theSweepDeletesTheLapsedAndSparesTheRenewed() {
    TestOverlay overlay = TestOverlay.expiring(admin(), 600);
    overlay.join(anonymous(), "silent").expect(200);
    overlay.join(anonymous(), "renewing").expect(200);

    age(overlay, Duration.ofSeconds(400));
    overlay.renew(anonymous(), "renewing").expect(200);
    age(overlay, Duration.ofSeconds(400));

    await().atMost(PATIENCE).until(() -> rows(overlay) < 2);
    await().atMost(PATIENCE).until(() -> overlay.members(admin()).equals(List.of("renewing")));
  }

  @Test
  void aRenewalThatTheSweepOvertakesIsNeverAcknowledgedAndLost() throws SQLException {
    TestOverlay overlay = TestOverlay.expiring(admin(), 600);
    overlay.join(anonymous(), "renewing").expect(200);
    overlay.join(anonymous(), "silent").expect(200);
    // Both leases end at one instant, or a sweep could fall between them.
    query(
        "update membership set expires_at = now() + interval '600 s' where overlay_id = ? returning 1",
        overlay);
    age(overlay, Duration.ofSeconds(598));

    CompletableFuture<HttpReply> renewal;
    try (Connection database = database();
        Statement sql = database.createStatement()) {
      // Holds the renewal between its check and its write, until the sweep has come by.
      sql.execute(
          """
          select pg_advisory_lock(609);
          create function stall() returns trigger language plpgsql
            as 'begin perform pg_advisory_xact_lock(609); return null; end';
          create trigger stall before update on membership execute function stall()""");
      try {
        renewal = CompletableFuture.supplyAsync(() -> overlay.renew(anonymous(), "renewing"));
        await().atMost(PATIENCE).until(() -> rows(overlay) < 2);
      } finally {
        sql.execute("select pg_advisory_unlock(609); drop function stall cascade");
      }
    }

    int status = renewal.join().status();
    assertThat(status).isIn(200, 404);
    assertThat(rows(overlay)).isEqualTo(status == 200 ? 1 : 0);
  }

  private void age(TestOverlay overlay, Duration by) {
    query(
        """
        update membership set expires_at = expires_at - interval '%d s'
        where overlay_id = ? returning 1"""
            .formatted(by.toSeconds()),
        overlay);
    // As another node would, or this one goes on with its cached roster.
    query(
        "insert into roster_change (node, extent, overlay_id) values ('test', 'WHOLE', ?) returning 1",
        overlay);
  }

  private int rows(TestOverlay overlay) {
    return query("select count(*) from membership where overlay_id = ?", overlay);
  }

  private int query(String sql, TestOverlay overlay) {
    try (Connection database = database();
        PreparedStatement statement = database.prepareStatement(sql)) {
      statement.setString(1, overlay.id());
      ResultSet rows = statement.executeQuery();
      assertThat(rows.next()).isTrue();
      return rows.getInt(1);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
