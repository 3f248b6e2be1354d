package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;

class PlacementIT extends BrokerTest {
  @Test
  void aBoostGoesFarFromTheSeedsAndAllElseNearTheRequester() {
    defineSites();
    FakeEdge north = cache(NORTH + 1, "");
    FakeEdge far = cache(FAR + 1, "");
    seed("origin", EAST + 2);

    assertThat(edgeFor(NORTH, "PEER")).isEqualTo(far.id());
    assertThat(edgeFor(FAR, "DOWNLOAD")).isEqualTo(far.id());
    assertThat(edgeFor(EAST, "DOWNLOAD")).isEqualTo(north.id());
    assertThat(edgeFor(NORTH, "UPLOAD")).isEqualTo(north.id());
    assertThat(reserve("PEER", "'site': 'north'").edge()).isEqualTo(north.id());
    assertRefused(allocate("PEER", "'site': 'hq'"), 500, "hq");
  }

  @Test
  void ofEquallyNearEdgesTheIdlestIsTaken() {
    FakeEdge small = cache("127.0.0.1", "'max_uplink_bandwidth': 20");
    FakeEdge large = cache("127.0.0.1", "'max_uplink_bandwidth': 100");
    String ten = "'require': {'uplink_bandwidth': 10}, 'resource_id': '%s'";
    reserve("DOWNLOAD", ten.formatted(small.id()));
    ReservationIds onLarge = reserve("DOWNLOAD", ten.formatted(large.id()));

    assertThat(reserve("DOWNLOAD", "").edge()).isEqualTo(large.id());
    onLarge.reportUsage(large.token(), "'uplink_bandwidth': 90").expect(200);
    assertThat(reserve("DOWNLOAD", "").edge()).isEqualTo(small.id());
  }

  @Test
  void theNextEdgeIsTriedAfterARefusalOrAHang() {
    setting("skep.broker.call-timeout", "2");
    defineSites();
    FakeEdge refusing = cache(NORTH + 1, "").become(FakeEdge.Behaviour.REFUSING);
    FakeEdge hanging = cache(EAST + 1, "").become(FakeEdge.Behaviour.HANGING);
    FakeEdge willing = cache(FAR + 1, "");

    HttpReply reply =
        allocate(requester.from(NORTH + 2), content, "DOWNLOAD", "'require': {'storage_size': 5}");

    assertThat(ReservationIds.of(reply).edge()).isEqualTo(willing.id());
    for (FakeEdge failed : List.of(refusing, hanging)) {
      assertThat(failed.calls("POST")).hasSize(1);
      assertThat(booked(failed, "max_storage_size")).isZero();
    }
    eventually(() -> assertThat(hanging.instances()).as("what it granted unheard").isEmpty());
  }

  @Test
  void theLastEdgesRefusalIsPassedOnAndCostsNoQuota() {
    setting("skep.quota.reservations", "1");
    FakeEdge edge = cache().become(FakeEdge.Behaviour.REFUSING);

    HttpReply reply = allocate("PEER", "");

    assertRefused(reply, 500, "the disk is failing");
    assertThat(reply.at("/resource_capa/max_storage_size").asInt()).isEqualTo(3);
    edge.become(FakeEdge.Behaviour.WILLING);
    allocate("PEER", "").expect(200);
  }

  @Test
  void aDrainingEdgeKeepsWhatItHasAndGetsNothingNew() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "");
    String path = "/admin/edges/" + edge.id();

    assertRefused(edge.token().put(path, Map.of("draining", true)), 403);
    admin().put(path, Map.of("draining", true)).expect(200);

    assertThat(listed(edge.id()).path("draining").asBoolean()).isTrue();
    assertRefused(allocate("PEER", ""), 500, "no cache server");
    held.update(requester, "").expect(200);
    admin().put(path, Map.of("draining", false)).expect(200);
    allocate("PEER", "").expect(200);
    assertThat(listed(edge.id()).path("reservations").asInt()).isEqualTo(2);
    assertRefused(admin().put(path, Map.of("level", 5)), 400, "level");
    assertRefused(admin().put("/admin/edges/unknown", Map.of("level", 1)), 404);
    assertRefused(requester.get("/admin/edges"), 403);
  }

  @Test
  void preheatingFillsOneEdgeOfEachSiteThatLacksTheContent() {
    defineSites();
    cache(NORTH + 1, "");
    cache(NORTH + 2, "");
    FakeEdge east = cache(EAST + 1, "");
    FakeEdge far = cache(FAR + 1, "");
    // A download serves nobody but its requester.
    reserveOn(east, "DOWNLOAD");

    assertThat(preheat("far")).containsExactly("far");
    List<List<String>> racing = Race.of(3, n -> preheat("all"));

    assertThat(racing.stream().flatMap(List::stream)).containsExactlyInAnyOrder("north", "east");
    assertThat(listed(far.id()).path("site").asText()).isEqualTo("far");
    assertThat(booked(far, "max_storage_size")).isEqualTo(20_000.0 / (1 << 20));
    assertThat(booked(far, "max_uplink_bandwidth")).isZero();
    String path = content.adminPath() + "/preheat";
    assertRefused(requester.post(path, Map.of("site", "hq")), 500, "hq");
    assertRefused(user(unique("rival"), Role.PUBLISHER).post(path, Map.of("site", "all")), 403);
  }

  private List<String> preheat(String site) {
    HttpReply reply = requester.post(content.adminPath() + "/preheat", Map.of("site", site));
    return texts(reply.expect(200).at("/reservations"), "site");
  }

  private String edgeFor(String site, String action) {
    return ReservationIds.of(allocate(requester.from(site + 9), content, action, "")).edge();
  }
}
