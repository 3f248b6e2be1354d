package org.skep.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.wire.Replies.assertRefused;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skep.harness.ServerTest;
import org.skep.wire.Race;

/** Memberships lapse by the database's clock, and the sweep takes only what has lapsed. */
class ExpiryIT extends ServerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @Test
  void aLapsedMemberIsGoneFromEveryReplyAndItsIdIsFree() {
    Overlay overlay = Overlay.expiring(admin(), 1);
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
    Overlay overlay = Overlay.expiring(admin(), 600);
    overlay.join(anonymous(), "silent").expect(200);
    overlay.join(anonymous(), "renewing").expect(200);

    age(overlay, Duration.ofSeconds(400));
    overlay.renew(anonymous(), "renewing").expect(200);
    age(overlay, Duration.ofSeconds(400));

    await().atMost(PATIENCE).until(() -> rows(overlay) < 2);
    assertThat(overlay.members(admin())).containsExactly("renewing");
  }

  @Test
  void aRenewalAtTheLastMomentIsRefusedOrKeptButNeverAcknowledgedAndLost() {
    Overlay overlay = Overlay.expiring(admin(), 600);
    List<String> peers = IntStream.range(0, 16).mapToObj(n -> "desk-" + n).toList();
    peers.forEach(peer -> overlay.join(anonymous(), peer).expect(200));
    overlay.join(anonymous(), "silent").expect(200);

    // The leases run out one by one, 10 ms apart, while the renewals are under way.
    query(
        """
        update membership set expires_at = clock_timestamp()
          + coalesce(substring(peer_id from '\\d+')::int, 0) * interval '10 ms'
        where overlay_id = ? returning 1""",
        overlay);
    List<Integer> statuses =
        Race.of(peers.size(), n -> overlay.renew(anonymous(), peers.get(n)).status());

    assertThat(statuses).isSubsetOf(200, 404);
    List<String> acknowledged =
        peers.stream().filter(peer -> statuses.get(peers.indexOf(peer)) == 200).toList();
    await().atMost(PATIENCE).until(() -> rows(overlay) <= acknowledged.size());
    assertThat(overlay.members(admin())).containsExactlyInAnyOrderElementsOf(acknowledged);
  }

  private void age(Overlay overlay, Duration by) {
    query(
        """
        update membership set expires_at = expires_at - interval '%d s'
        where overlay_id = ? returning 1"""
            .formatted(by.toSeconds()),
        overlay);
  }

  private int rows(Overlay overlay) {
    return query("select count(*) from membership where overlay_id = ?", overlay);
  }

  private int query(String sql, Overlay overlay) {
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
