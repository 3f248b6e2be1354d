package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.HttpReply;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;

class CapacityIT extends BrokerTest {
  private static final int RIVALS = 8;

  @ParameterizedTest
  @ValueSource(
      strings = {"storage_size", "uplink_bandwidth", "downlink_bandwidth", "num_connection"})
  void concurrentRequestsNeverOverbook(String field) {
    FakeEdge edge = cache("127.0.0.1", "'max_%s': 100".formatted(field));
    String thirty = "'require': {'%s': 30}".formatted(field);

    // An admin's requests do not queue behind a quota.
    List<HttpReply> replies = Race.of(RIVALS, n -> allocate(admin(), content, "PEER", thirty));

    assertThat(refusalsAmong(replies, 3))
        .allSatisfy(
            refusal -> {
              assertRefused(refusal, 500, field, "10");
              assertThat(refusal.at("/resource_capa/max_" + field).asInt()).isEqualTo(10);
            });
    assertThat(edge.instances()).hasSize(3);
    assertThat(booked(edge, "max_" + field)).isEqualTo(90);
  }

  @Test
  void concurrentRequestsNeverJoinTooManyOverlays() {
    FakeEdge edge = cache("127.0.0.1", "'max_num_overlay_network': 3");
    reserve("PEER", "");
    List<IndexedContent> others = Stream.generate(this::publish).limit(RIVALS).toList();

    List<HttpReply> replies = Race.of(RIVALS, n -> allocate(admin(), others.get(n), "PEER", ""));

    assertThat(refusalsAmong(replies, 2))
        .allSatisfy(
            refusal ->
                assertThat(refusal.at("/resource_capa/max_num_overlay_network").asInt(-1))
                    .isZero());
    allocate("DOWNLOAD", "").expect(200);
    assertThat(booked(edge, "max_num_overlay_network")).isEqualTo(3);
  }

  @Test
  void concurrentUpdatesAndRequestsNeverOverbook() {
    FakeEdge edge = cache("127.0.0.1", "'max_storage_size': 100");
    String ten = "'require': {'storage_size': 10}";
    List<ReservationIds> held = Stream.generate(() -> reserve("PEER", ten)).limit(5).toList();

    List<HttpReply> replies =
        Race.of(
            RIVALS,
            n ->
                n < held.size()
                    ? held.get(n).update(admin(), "'require': {'storage_size': 30}")
                    : allocate(admin(), content, "PEER", "'require': {'storage_size': 20}"));

    assertThat(refusalsAmong(replies, 2)).allSatisfy(r -> assertRefused(r, 500, "storage_size"));
    assertThat(booked(edge, "max_storage_size")).isEqualTo(90);
  }

  @Test
  void aFullEdgeStillTakesWhatBooksNothingAndIsPassedOverForTheRest() {
    FakeEdge full = cache("127.0.0.1", "'max_uplink_bandwidth': 0.3");
    String tenth = "'require': {'uplink_bandwidth': 0.1}";
    IntStream.range(0, 3).forEach(n -> reserve("PEER", tenth));

    assertThat(reserve("PEER", "").edge()).isEqualTo(full.id());
    FakeEdge other = cache();
    assertThat(reserve("PEER", tenth).edge()).isEqualTo(other.id());
  }

  @Test
  void aQuotaBindsConcurrentRequestsButNoAdmin() {
    setting("skep.quota.reservations", "2");
    cache();
    cache();

    List<HttpReply> replies = Race.of(RIVALS, n -> allocate("PEER", ""));

    assertThat(refusalsAmong(replies, 2))
        .allSatisfy(r -> assertRefused(r, 500, "skep.quota.reservations"));
    allocate(user(unique("other"), Role.PEER), content, "PEER", "").expect(200);
    assertThat(refusalsAmong(Race.of(3, n -> allocate(admin(), content, "PEER", "")), 3)).isEmpty();
  }

  @Test
  void aQuotaCountsAmountsAndUpdatesAndIsFreedByARelease() {
    setting("skep.quota.storage", "50");
    setting("skep.quota.bandwidth", "5");
    cache();
    ReservationIds held = reserve("PEER", "'require': {'storage_size': 40}");
    String twenty = "'require': {'storage_size': 20}";

    assertRefused(allocate("PEER", twenty), 500, "skep.quota.storage", "10 MiB");
    assertRefused(
        allocate("PEER", "'require': {'downlink_bandwidth': 6}"), 500, "skep.quota.bandwidth");
    assertRefused(held.update(requester, "'require': {'storage_size': 51}"), 500, "quota");
    requester.delete(held.path()).expect(200);
    allocate("PEER", twenty).expect(200);
  }

  private static List<HttpReply> refusalsAmong(List<HttpReply> replies, int granted) {
    assertThat(replies).filteredOn(reply -> reply.status() == 200).hasSize(granted);
    return replies.stream().filter(reply -> reply.status() != 200).toList();
  }
}
