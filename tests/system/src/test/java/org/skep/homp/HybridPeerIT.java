package org.skep.homp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.homp.Hybrid.entries;
import static org.skep.homp.Hybrid.json;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;
import org.skep.wire.ReplyChecks;
import org.skep.wire.TestNames;

class HybridPeerIT extends ServerTest {

  @Test
  void aJoinAsTheTableAndThe2022ClientWriteItIsAnsweredUnderTheOverlay() {
    Hybrid hive = Hybrid.open(admin());
    assertThat(entries(hive.join(anonymous(), "ada"))).isEmpty();

    HttpReply joined =
        anonymous()
            .post(
                "/peer",
                hive.message(
                    "'type': 'core', 'expires': 45, 'recovery': false, 'ticket-id': '0'",
                    "bo",
                    ""));

    assertThat(entries(joined)).containsExactly("ada");
    assertThat(joined.at("/overlay/ticket-id").intValue()).isEqualTo(2);
    assertThat(joined.at("/overlay/expires").intValue()).isEqualTo(45);
    assertThat(joined.at("/overlay/heartbeat-timeout").intValue()).isEqualTo(40);
    assertThat(joined.at("/overlay/status/num_peers").intValue()).isEqualTo(2);
    assertThat(joined.text()).doesNotContain("pw-", "royal");
  }

  @Test
  void the2024ClientFindsEverythingThatItCrashesWithout() {
    Hybrid hive = Hybrid.open(admin());
    String fields =
        "'expires': 30, 'ticket-id': -1, 'display-name': 'Ada', 'auth': {'password': 'p', 'public-key': 'K\\nEY'}";

    HttpReply joined = anonymous().post("/peer", hive.message("", "ada;17", fields)).expect(200);

    assertThat(joined.at("/peer/ticket-id").intValue()).isOne();
    assertThat(joined.at("/peer/expires").intValue()).isEqualTo(30);
    assertThat(joined.at("/overlay/service-info").fieldNames())
        .toIterable()
        .contains(
            "title",
            "description",
            "start-datetime",
            "end-datetime",
            "source-list",
            "block-list",
            "channel-list");
    HttpReply card =
        anonymous().get("/peer?overlay-id=" + hive.id() + "&peer-id=ada;17").expect(200);
    assertThat(card.at("/peer/auth")).isEqualTo(ReplyChecks.json(json("{'public-key': 'K\\nEY'}")));
    assertThat(card.at("/peer/display-name").asText()).isEqualTo("Ada");
    anonymous().get("/peer?overlay-id=" + hive.id() + "&peer-id=bo;17").expect(404);
  }

  @Test
  void theEarly2023ClientGetsInstancesApartAndTheLaterOneJoined() {
    Hybrid hive = Hybrid.of(admin(), Hybrid.EARLY, "");
    String path = Hybrid.EARLY + "/peer";
    anonymous().post(path, hive.message("", "ada", "'instance-id': 1797000000000001")).expect(200);

    HttpReply early =
        anonymous().post(path, hive.message("", "bo", "'instance-id': 1797000000000002"));

    assertThat(entries(early)).containsExactly("ada");
    assertThat(early.at("/overlay/status/peer_info_list/0/instance-id").longValue())
        .isEqualTo(1797000000000001L);
    assertThat(entries(hive.join(anonymous(), "cy;3"))).contains("ada;1797000000000001");
    anonymous().put(path, hive.message("", "ada", "'instance-id': 1797000000000001")).expect(200);
  }

  @Test
  void aRefusedJoinNamesTheOverlayOnlyForThe2024Client() {
    Hybrid current = Hybrid.keyed(admin(), "");
    Hybrid early = Hybrid.keyed(admin(), Hybrid.EARLY);

    assertThat(
            current
                .joinWithKey(anonymous(), "ada", "tar")
                .expect(407)
                .at("/overlay/overlay-id")
                .asText())
        .isEqualTo(current.id());
    assertThat(early.joinWithKey(anonymous(), "ada", "tar").expect(407).text())
        .doesNotContain("overlay-id");
    early.join(anonymous(), "ada").expect(407);
    assertThat(early.joinWithKey(anonymous(), "ada", "wax").at("/peer/ticket-id").intValue())
        .isOne();
  }

  @Test
  void aListedNameNeedsItsOwnCredentialsAndNoKey() {
    String name = TestNames.unique("ada");
    Hybrid hive =
        Hybrid.of(admin(), "", "'auth': {'type': 'closed', 'peerlist': ['" + name + "']}");

    hive.join(anonymous(), name + ";1").expect(407);
    hive.joinWithKey(user(name, Role.PEER), name + ";1", "asdf").expect(200);
    anonymous().get("/peer?overlay-id=" + hive.id() + "&peer-id=" + name).expect(401);
  }

  @Test
  void aPeerListClosesAndEvictsAndSoDoesABlockList() {
    setting("skep.open", "true");
    Hybrid hive = Hybrid.open(admin());
    Stream.of("ada;1", "bo;1", "cy;1").forEach(peer -> hive.join(anonymous(), peer).expect(200));

    admin().put("/homs", hive.owned("royal", "'peerlist': ['ada', 'bo']", "")).expect(200);
    hive.modify(admin(), "royal", "'service-info': {'block-list': ['bo']}").expect(200);

    assertThat(ReplyChecks.texts(hive.graph(admin()).get("peers"), "peer-id"))
        .containsExactly("ada;1");
    hive.join(anonymous(), "bo;2").expect(407);
    hive.join(anonymous(), "cy;2").expect(407);
    assertThat(hive.query(anonymous()).text()).doesNotContain("\"ada\"", "\"bo\"");
  }

  @Test
  void aWrongPasswordChangesNothing() {
    Hybrid hive = Hybrid.open(admin());
    hive.join(anonymous(), "ada").expect(200);
    String wrong =
        hive.message("", "ada", "'auth': {'password': 'guess'}, 'status': {'costmap': {}}");

    assertRefused(anonymous().post("/peer/report", wrong), 403, "password");
    assertRefused(anonymous().put("/peer", wrong), 403, "password");
    assertRefused(anonymous().delete("/peer", wrong), 403, "password");
    assertRefused(anonymous().post("/peer?recovery=true", wrong), 407, "password");
    assertRefused(anonymous().post("/peer", wrong), 409, "already");
    assertThat(hive.leave(anonymous(), "ada").expect(200).at("/overlay/overlay-id").asText())
        .isEqualTo(hive.id());
    hive.leave(anonymous(), "ada").expect(404);
  }

  @Test
  void aRefreshNeedsThePasswordOrMustComeFromWhoeverJoined() {
    Hybrid hive = Hybrid.keyed(admin(), "");
    Http joiner = anonymous().from("127.0.5.1");
    Http stranger = anonymous().from("127.0.5.2");
    hive.joinWithKey(joiner, "ada", "wax").expect(200);
    String asInTheTable = hive.message("'expires': 77", "ada", "'auth': null");

    hive.refresh(stranger, "ada").expect(200);
    stranger.put("/peer", asInTheTable).expect(403);
    HttpReply refreshed = joiner.put("/peer", asInTheTable).expect(200);

    assertThat(refreshed.at("/overlay/expires").intValue()).isEqualTo(77);
    assertThat(refreshed.at("/peer/peer-id").asText()).isEqualTo("ada");
  }

  @Test
  void aPeerThatDoesNotRefreshLapsesAndItsTicketIsNotGivenAgain() {
    Hybrid hive = Hybrid.open(admin());
    anonymous().post("/peer", hive.message("'expires': 1", "ada", "")).expect(200);

    await().atMost(Duration.ofSeconds(60)).until(() -> hive.graph(admin()).get("peers").isEmpty());

    hive.refresh(anonymous(), "ada").expect(404);
    assertThat(hive.recover(anonymous(), "ada").expect(200).at("/peer/ticket-id").intValue())
        .isEqualTo(2);
  }

  @Test
  void recoveryKeepsTheTicketAndOffersNoDescendant() {
    Hybrid hive = Hybrid.open(admin());
    Stream.of("a", "b", "c", "d").forEach(peer -> hive.join(anonymous(), peer).expect(200));
    hive.report(anonymous(), "a", List.of()).expect(200);
    hive.report(anonymous(), "b", List.of("d")).expect(200);
    hive.report(anonymous(), "d", List.of("b")).expect(200);
    // As the 2022 client reports.
    anonymous()
        .post(
            "/peer/report",
            hive.message(
                "", "c", "'status': {'costmap': {'peer_id': 'c', 'costmap': {'primary': ['b']}}}"))
        .expect(200);
    assertThat(hive.graph(admin()).get("partitions").intValue()).isEqualTo(2);
    assertThat(hive.graph(admin()).get("links")).hasSize(2);

    HttpReply recovered = hive.recover(anonymous(), "d");

    assertThat(entries(recovered)).containsExactly("a");
    assertThat(recovered.at("/peer/ticket-id").intValue()).isEqualTo(4);
  }

  @Test
  void theGraphShowsALoopAndIsForOperators() {
    Hybrid hive = Hybrid.open(admin());
    List<String> all = List.of("a", "b", "c");
    all.forEach(peer -> hive.join(anonymous(), peer).expect(200));
    all.forEach(peer -> hive.report(anonymous(), peer, all).expect(200));

    assertThat(hive.graph(admin()).get("loops"))
        .isEqualTo(ReplyChecks.json(json("[{'from': 'b', 'to': 'c'}]")));
    anonymous().get("/admin/hybrid-overlays/" + hive.id() + "/graph").expect(401);
  }

  @Test
  void twoHundredConcurrentJoinsGetTwoHundredTickets() {
    Hybrid hive = Hybrid.open(admin());
    // They are more than a node serves at once, and how fast it serves them is not under test.
    setting("skep.load.wait", "60");

    List<Integer> tickets =
        Race.of(
            200,
            n -> hive.join(anonymous(), "peer-" + n).expect(200).at("/peer/ticket-id").intValue());

    assertThat(tickets)
        .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 200).boxed().toList());
  }
}
