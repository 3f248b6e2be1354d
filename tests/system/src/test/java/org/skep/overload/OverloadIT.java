package org.skep.overload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skep.bittorrent.Client;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Pending;
import org.skep.omp.TestOverlay;
import org.skep.wire.Race;
import org.skep.wire.TestNames;

class OverloadIT extends OpenRequestsTest {
  @Test
  void aFloodIsRefusedWhileHealthAnswersAndOnlyWhatWasAcknowledgedIsStored() throws SQLException {
    String owner = TestNames.unique("flood");
    byte[] body = "{\"owner-id\": \"%s\"}".formatted(owner).getBytes(UTF_8);
    try (Connection database = database();
        Statement sql = database.createStatement()) {
      database.setAutoCommit(false);
      sql.execute("lock table overlay in share mode");
      List<Pending> flood = sendMany(400, () -> admin().begin("POST", TestOverlay.ALL, body));

      awaitAnswers(flood, 1);
      anonymous().get("/health/live").expect(200);
      database.rollback();

      Map<Boolean, List<HttpReply>> byBusy =
          flood.stream()
              .map(Pending::reply)
              .collect(Collectors.partitioningBy(it -> it.text().contains(BUSY)));
      assertThat(byBusy.get(true)).isNotEmpty().allSatisfy(OpenRequestsTest::assertBusy);
      assertThat(byBusy.get(false))
          .hasSizeGreaterThanOrEqualTo(112)
          .extracting(HttpReply::status)
          .isSubsetOf(200, 503);
      ResultSet stored =
          sql.executeQuery("select count(*) from overlay where owner_label = '" + owner + "'");
      stored.next();
      assertThat(byBusy.get(false)).filteredOn(it -> it.status() == 200).hasSize(stored.getInt(1));
      // A pool that was blocked for long passes for an outage until the next probe.
      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(() -> anonymous().get("/health/ready").expect(200));
      byBusy.get(false).stream()
          .filter(it -> it.status() == 200)
          .forEach(it -> admin().delete(TestOverlay.of(it).path()).expect(200));
    }
  }

  @Test
  void eachDoorRefusesInItsOwnFormAndTheRefusalsAreCounted() {
    setting("skep.load.requests", "1");
    List<Pending> two = stalledSenders(2);
    awaitAnswers(two, 1);
    Pending inside = two.get(two.get(0).isAnswered() ? 1 : 0);
    setting("skep.load.wait", "0");

    for (String path :
        List.of(TestOverlay.ALL, "/pams/x", "/ixs", "/oms", "/homs", "/admin/tokens")) {
      HttpReply reply = admin().get(path);
      assertBusy(reply);
      assertThat(reply.at("/reason").asText()).isEqualTo(BUSY);
    }
    HttpReply tracker = anonymous().get("/announce");
    assertBusy(tracker);
    assertThat(tracker.text()).isEqualTo("d14:failure reason34:" + BUSY + "e");
    anonymous().get("/health/ready").expect(200);
    assertThat(anonymous().get("/metrics").expect(200).text())
        .containsPattern("skep_requests_total\\{door=\"bittorrent\".*status=\"503\"");

    finish(inside).expect(200);
  }

  @Test
  void thousandsOfPeersBehindOneAddressAreAllAnswered() {
    int connections = 64;
    int each = 32;
    TestOverlay overlay = TestOverlay.open(admin());
    TestTorrent torrent =
        TestTorrent.download(admin(), TestTorrent.entryOn(overlay).register(admin()));
    Http nat = anonymous().from("127.0.0.9");
    setting("skep.load.wait", "0");

    Race.of(
        connections,
        runner ->
            IntStream.range(runner * each, (runner + 1) * each)
                .mapToObj(
                    n ->
                        Client.leech(nat, torrent, 1)
                            .over(nat)
                            .with("peer_id", Client.peerId(n))
                            .with("port", 10_000 + n)
                            .announce())
                .toList());

    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(torrent.counts(nat)).containsExactly(0L, (long) connections * each, 0L));
    admin().delete(overlay.path()).expect(200);
  }
}
