package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.ocmp.Entry;
import org.skep.vocabulary.Role;

class AllocationIT extends BrokerTest {
  private static final String NEEDS =
      "{'storage_size': 0.5, 'uplink_bandwidth': 20, 'downlink_bandwidth': 30, 'num_connection': 4}";

  @Test
  void theEdgeIsAskedForWhatTheRequesterWants() {
    FakeEdge edge = cache();
    HttpReply reply =
        allocate(
            "DOWNLOAD",
            "'require': %s, 'leave': {'timeout': 90, 'completed': 'TRUE'}".formatted(NEEDS));
    ReservationIds held = ReservationIds.of(reply);

    assertThat(held.edge()).isEqualTo(edge.id());
    assertThat(reply.at("/expires").asInt()).isEqualTo(90);
    assertThat(reply.at("/link").asText()).endsWith("/links/" + held.id());
    assertThat(reply.at("/link_address")).isEqualTo(reply.at("/link"));
    JsonNode order = edge.orderOf(held.id());
    assertThat(order.path("index_url").asText()).isEqualTo(content.indexUrl());
    assertThat(order.path("resource_id").asText()).isEqualTo(edge.id());
    assertThat(order.path("requester_peer_id").asText()).isEqualTo(name);
    assertThat(order.path("require")).isEqualTo(json(body(NEEDS)));
    assertThat(order.path("leave"))
        .isEqualTo(json(body("{'timeout': 90, 'service_completion': true}")));
  }

  @Test
  void onlyADownloadHasATimeoutByDefault() {
    cache();

    assertThat(allocate("DOWNLOAD", "").expect(200).at("/expires").asInt()).isEqualTo(24 * 60);
    assertThat(allocate("UPLOAD", "").expect(200).json().has("expires")).isFalse();
  }

  @Test
  void aRelayNeedsNoIndexAndGoesToARelayServer() {
    cache();
    String request = body("{'action_type': 'relay', 'requester_peer_id': '%s'}", name);
    assertRefused(requester.post("/oms/resources", request), 500, "no relay server");
    FakeEdge relay = relay();

    HttpReply reply = requester.post("/oms/resources", request);

    assertThat(ReservationIds.of(reply).edge()).isEqualTo(relay.id());
    assertThat(relay.instances()).containsExactly(reply.at("/relay_instance_id").asText());
    assertThat(reply.at("/address/port").asInt()).isEqualTo(4100);
  }

  @Test
  void reservingNeedsCredentialsAndUploadingAPublisher() {
    cache();
    Http peer = user(unique("peer"), Role.PEER);

    assertChallenged(allocate(anonymous(), content, "PEER", ""));
    assertRefused(allocate(user(unique("viewer"), Role.VIEWER), content, "PEER", ""), 403);
    assertRefused(allocate(peer, content, "UPLOAD", ""), 403, "publisher");
    allocate(peer, content, "PEER", "").expect(200);
    setting("skep.open", "true");
    allocate(anonymous(), content, "UPLOAD", "").expect(200);
  }

  @Test
  void badRequestsNameTheFieldAndReachNoEdge() {
    FakeEdge edge = cache();
    Map.of(
            "'require': {'storage_size': -1}", "storage_size",
            "'require': {'storage_size': 1e999999999}", "storage_size",
            "'require': {'uplink_bandwidth': 1e-999999999}", "uplink_bandwidth",
            "'require': {'num_connection': 'many'}", "num_connection",
            "'leave': {'timeout': 0}", "timeout",
            "'leave': {'timeout': 43201}", "timeout",
            "'leave': {'distribution_rate': 101}", "distribution_rate",
            "'notification_address': 'mailto:a@example.org?bcc=b@example.org'", "notification",
            "'notification_address': 'tel:555'", "notification_address")
        .forEach((fields, word) -> assertRefused(allocate("DOWNLOAD", fields), 400, word));

    assertRefused(allocate("STORE", ""), 400, "action_type");
    assertRefused(
        requester.post("/oms/resources", body("{'action_type': 'PEER'}")), 400, "index_url");
    assertRefused(allocate(requester, at(base() + "/ixs/nothing"), "PEER", ""), 404, "nothing");
    assertThat(edge.calls("POST")).isEmpty();
  }

  @Test
  void aForeignIndexIsFetchedOnlyFromAnAllowedHost() {
    FakeEdge edge = cache();
    String entry = Entry.file().with("overlay-id", "elsewhere").body();
    try (FakeServer index =
        new FakeServer(
            call -> new FakeServer.Answer(call.path().endsWith("7") ? 200 : 404, entry))) {
      IndexedContent foreign = at(index.url() + "/ixs/7");
      assertRefused(allocate(requester, foreign, "PEER", ""), 500, "index_url", "allow-list");
      setting("skep.broker.allowed-hosts", "127.0.0.1:" + edge.port());
      assertRefused(allocate(requester, foreign, "PEER", ""), 500, "allow-list");
      assertThat(index.calls()).isEmpty();

      setting("skep.broker.allowed-hosts", index.authority());
      ReservationIds held = ReservationIds.of(allocate(requester, foreign, "PEER", ""));

      assertThat(edge.orderOf(held.id()).path("index_url").asText()).isEqualTo(foreign.indexUrl());
      assertThat(status(held).at("/overlay_id").asText()).isEqualTo("elsewhere");
      assertThat(index.calls().get(0).authorization()).isEmpty();
      assertRefused(allocate(requester, at(index.url() + "/ixs/8"), "PEER", ""), 500, "404");
    }
  }

  @Test
  void anUpdateKeepsWhatItLeavesOutAndRestartsTheTimeout() throws SQLException {
    FakeEdge edge = cache();
    ReservationIds held =
        reserve("PEER", "'require': %s, 'leave': {'timeout': 90}".formatted(NEEDS));

    held.update(requester, "'require': {'uplink_bandwidth': 5}").expect(200);

    JsonNode sent = edge.calls("PUT").get(0).json().path("reservation_update");
    assertThat(sent.path("require")).isEqualTo(json(body(NEEDS.replace("20", "5"))));
    assertThat(sent.at("/leave/timeout").asInt()).isEqualTo(90);
    assertThat(booked(edge, "max_uplink_bandwidth")).isEqualTo(5);

    execute(
        "update reservation set ends_at = now() + interval '9 min' where instance_id = ?",
        held.id());
    held.update(requester, "").expect(200);
    assertThat(status(held).at("/expires").asDouble()).isGreaterThan(80);
  }

  @Test
  void anUpdateThatTheEdgeRefusesChangesNothing() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "'require': {'storage_size': 10}");
    edge.become(FakeEdge.Behaviour.REFUSING);

    assertRefused(
        held.update(requester, "'require': {'storage_size': 20}"), 500, "disk is failing");

    assertThat(booked(edge, "max_storage_size")).isEqualTo(10);
    edge.become(FakeEdge.Behaviour.WILLING);
    held.update(requester, "").expect(200);
  }

  @Test
  void onlyItsRequesterChangesOrReleasesIt() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "'require': {'storage_size': 10}");
    Http stranger = user(unique("peer"), Role.PEER);

    assertChallenged(held.update(anonymous(), ""));
    assertChallenged(anonymous().delete(held.path()));
    assertRefused(held.update(stranger, ""), 403);
    assertRefused(stranger.delete(held.path()), 403);
    requester.delete(held.path()).expect(200);

    assertThat(edge.instances()).isEmpty();
    assertThat(booked(edge, "max_storage_size")).isZero();
    assertRefused(requester.delete(held.path()), 404);
    assertRefused(held.update(requester, ""), 404);
  }

  @Test
  void aRequesterSeesItsOwnReservationsAndAViewerNoLinks() {
    cache();
    relay();
    assertRefused(requester.get(requesterPath()), 404);
    ReservationIds download = reserve("DOWNLOAD", "'require': " + NEEDS);
    ReservationIds relayed = reserve("RELAY", "");

    HttpReply all = requester.get(requesterPath()).expect(200);

    JsonNode cached = all.at("/list_CS_status/0");
    assertThat(ReservationIds.in(cached)).isEqualTo(download);
    assertThat(cached.path("overlay_id").asText()).isEqualTo(content.overlay().id());
    assertThat(cached.at("/status/uplink_bandwidth").asInt()).isEqualTo(20);
    assertThat(cached.path("resource_status")).isEqualTo(cached.path("status"));
    assertThat(ReservationIds.in(all.at("/list_RS_status/0"))).isEqualTo(relayed);
    assertThat(all.at("/list_RS_status/0/rs_address/port").asInt()).isEqualTo(4100);
    assertThat(status(download).expect(200).text()).contains("/links/");
    assertChallenged(anonymous().get(requesterPath()));
    assertRefused(user(unique("peer"), Role.PEER).get(requesterPath()), 403);
    assertThat(user(unique("viewer"), Role.VIEWER).get(requesterPath()).expect(200).text())
        .contains(download.id())
        .doesNotContain("/links/");
  }

  private IndexedContent at(String indexUrl) {
    return new IndexedContent(content.pams(), content.path(), indexUrl);
  }
}
