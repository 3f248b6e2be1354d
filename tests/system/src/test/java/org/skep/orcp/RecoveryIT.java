package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.skep.pamp.TestPeer;

class RecoveryIT extends BrokerTest {
  @Test
  void aProbeFindsADeadEdgeWhoseWorkMovesWithWhatIsLeftOfIt() {
    FakeEdge dying = cache();
    ReservationIds held =
        reserve("PEER", "'require': {'storage_size': 5}, 'leave': {'max_traffic': 10}");
    held.reportUsage(dying.token(), "'upload_traffic': 3, 'download_traffic': 1").expect(200);
    virtualPeer(dying, held, "127.0.0.1");
    TestPeer witness = downloader("witness", "127.0.4.1");
    assertThat(witness.given()).containsExactly(held.id());
    FakeEdge heir = cache();
    dying.become(FakeEdge.Behaviour.DEAD);

    anonymous().get(held.path()).expect(200);

    ReservationIds moved = awaitActiveOn(heir);
    assertThat(witness.given()).isEmpty();
    assertThat(listed(dying.id()).path("alive").asBoolean(true)).isFalse();
    assertThat(booked(dying, "max_storage_size")).isZero();
    assertThat(booked(heir, "max_storage_size")).isEqualTo(5);
    assertThat(heir.orderOf(moved.id()).at("/leave/max_traffic").asInt()).isEqualTo(6);
    assertRefused(dying.token().put(dying.registration(), "{}"), 404);
    moved.reportUsage(heir.token(), "'download_traffic': 0.001").expect(200);
    assertThat(status(moved).at("/complete").asBoolean(true)).as("on its new edge").isFalse();
  }

  @Test
  void silenceOrALapseEndsAnEdgeButOneThatAnswersLives() {
    setting("skep.broker.keepalive", "1");
    FakeEdge quiet = cache();
    FakeEdge dead = cache();
    ReservationIds held = reserveOn(dead, "PEER");
    // The Recommendations give a virtual peer no credentials to join with.
    downloader(held.id(), "127.0.0.1");
    dead.become(FakeEdge.Behaviour.DEAD);
    FakeEdge lapsing = unregistered();
    lapsing.register("RS", "127.0.0.1", "'expires': 0.01");

    awaitActiveOn(quiet);

    assertThat(content.overlay().members(requester)).isEmpty();
    assertThat(quiet.calls("GET")).isNotEmpty();
    quiet.token().put(quiet.registration()).expect(200);
    assertRefused(lapsing.token().put(lapsing.registration()), 404);
    assertRefused(allocate("RELAY", ""), 500, "no relay server");
  }

  @Test
  void whatAnEdgeForgotIsReservedAgainAndWhatItInventedIsReleased() {
    FakeEdge edge = cache();
    ReservationIds forgotten = reserve("PEER", "");
    ReservationIds kept = reserve("DOWNLOAD", "");
    edge.forget(forgotten.id());
    edge.invent("stray");

    setting("skep.broker.reconcile", "1");

    eventually(
        () -> {
          assertThat(edge.instances()).hasSize(2).contains(kept.id()).doesNotContain("stray");
          assertThat(statuses().stream().map(status -> ReservationIds.in(status).id()))
              .containsExactlyInAnyOrderElementsOf(edge.instances());
        });
  }

  @Test
  void whatACrashLeftHalfDoneIsFinished() throws SQLException {
    FakeEdge edge = cache();
    String five = "'require': {'storage_size': 5}";
    ReservationIds booked = reserve("PEER", five);
    ReservationIds ending = reserve("PEER", five);
    ReservationIds updating = reserve("PEER", five);

    String crash = "update reservation set due_at = now(), %s where instance_id = ?";
    execute(crash.formatted("state = 'BOOKED', edge_id = null, instance_id = null"), booked.id());
    execute(crash.formatted("state = 'ENDING'"), ending.id());
    execute(crash.formatted("state = 'UPDATING', storage = 7"), updating.id());

    eventually(() -> assertThat(edge.instances()).containsExactly(updating.id()));
    eventually(() -> assertThat(booked(edge, "max_storage_size")).isEqualTo(7));
    assertThat(edge.calls("PUT").get(0).json().findPath("storage_size").asInt()).isEqualTo(7);
    updating.update(requester, "").expect(200);
  }

  @Test
  void aReturningEdgeGetsBackWhatFitsItsCapacity() {
    FakeEdge edge = cache();
    String id = edge.id();
    String again = "'resource_id': '" + id + "', 'resource_capa': {%s}";
    reserve("PEER", "'require': {'storage_size': 5}");
    ReservationIds.of(allocate(requester, publish(), "PEER", "'require': {'storage_size': 5}"));

    edge.register("CS", "127.0.0.1", again.formatted("'max_storage_size': 9"));
    assertThat(edge.id()).isEqualTo(id);
    assertThat(booked(edge, "max_storage_size")).isEqualTo(5);

    edge.token().delete(edge.registration()).expect(200);
    assertThat(statuses().get(0).path("state").asText()).isEqualTo("WAITING");
    edge.register("CS", "127.0.0.1", again.formatted("'max_num_overlay_network': 1"));
    assertThat(booked(edge, "max_num_overlay_network")).isEqualTo(1);
  }

  @Test
  void anEdgeThatRestartsUnderANewIdTakesThePlaceOfItsOldOne() {
    setting("skep.broker.keepalive", "1");
    FakeEdge edge = cache();
    String oldId = edge.id();
    ReservationIds before = reserve("PEER", "");
    edge.forget(before.id());

    edge.register("CS", "127.0.0.1", "");
    ReservationIds after = reserveOn(edge, "DOWNLOAD");

    eventually(() -> assertThat(listed(oldId).path("alive").asBoolean(true)).isFalse());
    assertThat(edge.instances()).contains(after.id());
  }

  @Test
  void theOnlyCopyOfAnUploadWaitsForItsEdgeUntilAnotherSeedExists() {
    FakeEdge holder = cache();
    ReservationIds upload = reserve("UPLOAD", "");
    upload.reportUsage(holder.token(), "'complete': true").expect(200);
    ReservationIds.of(allocate(requester, publish(), "PEER", ""));
    FakeEdge heir = cache();

    holder.token().delete(holder.registration()).expect(200);

    eventually(() -> assertThat(heir.instances()).hasSize(1));
    assertThat(status(upload).expect(200).at("/state").asText()).isEqualTo("WAITING");
    assertRefused(upload.update(requester, ""), 500, "waiting");
    seed("another", "127.0.4.1");
    ReservationIds moved = awaitActiveOn(heir);
    assertThat(heir.orderOf(moved.id()).path("action_type").asText()).isEqualTo("PEER");
  }

  private ReservationIds awaitActiveOn(FakeEdge edge) {
    eventually(() -> assertThat(ReservationIds.in(statuses().get(0)).edge()).isEqualTo(edge.id()));
    assertThat(statuses().get(0).path("state").asText()).isEqualTo("ACTIVE");
    return ReservationIds.in(statuses().get(0));
  }
}
