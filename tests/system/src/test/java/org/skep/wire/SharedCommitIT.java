package org.skep.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.bittorrent.Client;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;
import org.skep.pamp.Pams;
import org.skep.pamp.TestPeer;

/** Requests that come at one moment, and so are likely to be written together. */
class SharedCommitIT extends ServerTest {
  @Test
  void eachGetsItsOwnAnswerAndEveryKilobyteCountsOnce() {
    Pams pams = Pams.local(admin());
    List<TestPeer> peers =
        Stream.of("a", "b", "c")
            .map(id -> pams.peer(anonymous(), id).joined().registered())
            .toList();
    String good = "{\"uploaded\": 7, \"downloaded\": 1}";
    String bad =
        Pams.body(
            "{'uploaded': 1000, 'fragment_event': [{'fragment_event_type': 'DOWNLOADED',"
                + " 'fragment_id': '4294967296', 'fragment_integrity': true}]}");
    String route = "/pams/" + pams.id() + "/peer/";

    List<Integer> statuses =
        Race.of(
            45,
            n ->
                anonymous()
                    .put(
                        route + (n >= 39 ? "nobody" : peers.get(n % 3).id()),
                        n >= 30 && n < 39 ? bad : good)
                    .status());

    assertThat(statuses.subList(0, 30)).containsOnly(200);
    assertThat(statuses.subList(30, 39)).containsOnly(400);
    assertThat(statuses.subList(39, 45)).containsOnly(404);
    for (TestPeer peer : peers) {
      assertThat(
              anonymous().get(route + peer.id()).at("/peer_status/dynamic_status/uploaded").asInt())
          .isEqualTo(70);
    }
  }

  @Test
  void ofClientsThatClaimOneEndpointAtOnceOneRemains() {
    TestTorrent torrent =
        TestTorrent.download(
            admin(), TestTorrent.entryOn(TestOverlay.open(admin())).register(admin()));

    Race.of(
        20,
        n -> Client.leech(anonymous(), torrent, 1).with("peer_id", Client.peerId(n)).announce());

    assertThat(torrent.counts(anonymous())).containsExactly(0L, 1L, 0L);
  }

  @Test
  void aRowThatIsLockedHoldsUpOnlyItsOwnPeer() throws SQLException {
    TestOverlay overlay = TestOverlay.open(admin());
    Stream.of("held", "free").forEach(id -> overlay.join(anonymous(), id).expect(200));

    CompletableFuture<HttpReply> held;
    try (Connection database = database();
        Statement sql = database.createStatement()) {
      database.setAutoCommit(false);
      sql.execute(
          "select from membership where overlay_id = '%s' and peer_id = 'held' for update"
              .formatted(overlay.id()));
      held = CompletableFuture.supplyAsync(() -> overlay.renew(anonymous(), "held"));
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> sql.executeQuery("select from pg_locks where not granted").next());

      overlay.renew(anonymous(), "free").expect(200);

      assertThat(held).isNotDone();
    }
    held.join().expect(200);
  }
}
