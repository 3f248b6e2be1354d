package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.TestNames.unique;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;

/** The registration and deregistration of overlays and of peers. */
class ActivityRegistrationIT extends ServerTest {

  @Test
  void aForeignOverlayIsRegisteredOnceAndToldWhereToReport() {
    Http server = user(unique("oms"), Role.PUBLISHER);
    Pams pams = new Pams(unique("foreign"));

    HttpReply reply = pams.register(server, "STREAM").expect(200);

    assertThat(reply.at("/pam_conf")).isEqualTo(reply.at("/pam_conf_info"));
    assertThat(reply.at("/pam_conf/pam_enabled")).isEqualTo(json("true"));
    assertThat(reply.at("/pam_conf/pams_url").asText()).isEqualTo(base() + "/pams/");
    assertThat(reply.at("/pam_conf/pam_url").asText()).isEqualTo(base() + "/pams/");
    assertThat(reply.at("/pam_conf/report_interval")).isEqualTo(json("30"));
    assertRefused(pams.register(server, "FILE"), 406, pams.id());
    assertThat(pams.totals(server).get("content_type").asText()).isEqualTo("STREAM");
  }

  @Test
  void registeringAnOverlayNeedsAPublisherAndAnIdThatAPathCanName() {
    Pams pams = new Pams(unique("foreign"));

    assertChallenged(pams.register(anonymous(), "FILE"));
    assertRefused(pams.register(user(unique("peer"), Role.PEER), "FILE"), 403);
    assertRefused(admin().post(Pams.ALL, "{}"), 400, "overlay_network_id");
    assertRefused(new Pams("..").register(admin(), "FILE"), 400, "overlay_network_id");
  }

  @Test
  void ofSimultaneousRegistrationsExactlyOneWins() {
    Pams pams = new Pams(unique("foreign"));

    assertThat(Race.of(6, n -> pams.register(admin(), "FILE").status()))
        .containsOnly(200, 406)
        .containsOnlyOnce(200);
    assertThat(Race.of(6, n -> pams.peer(anonymous(), "desk").register("").status()))
        .containsOnly(200, 409)
        .containsOnlyOnce(200);
  }

  @Test
  void anOverlayWithReportsEnabledIsRegisteredUntilItIsTerminated() {
    Pams pams = Pams.local(admin());

    assertRefused(pams.register(admin(), "FILE"), 406);
    TestPeer peer = pams.peer(anonymous(), "desk").joined().registered();

    admin().delete(pams.overlay().path()).expect(200);
    assertRefused(peer.report("'uploaded': 1"), 404);
    assertRefused(pams.peer(anonymous(), "late").register(""), 404);
  }

  @Test
  void onlyItsOwnerRegistersOrDeregistersALocalOverlay() {
    Http owner = user(unique("owner"), Role.PUBLISHER);
    Http rival = user(unique("rival"), Role.PUBLISHER);
    Pams pams = new Pams(TestOverlay.open(owner).id());

    assertRefused(pams.peer(anonymous(), "early").register(""), 404);
    assertRefused(pams.register(rival, "FILE"), 403);
    pams.register(owner, "FILE").expect(200);
    assertRefused(rival.delete(pams.path()), 403);
    owner.delete(pams.path()).expect(200);
    owner.get(pams.overlay().path()).expect(200);
  }

  @Test
  void deregisteringAnOverlayTakesItsPeersAlong() {
    Pams pams = Pams.foreign(admin());
    TestPeer peer = pams.peer(anonymous(), "desk").registered().reports("'uploaded': 5");

    assertChallenged(anonymous().delete(pams.path()));
    admin().delete(pams.path() + "/").expect(200);

    assertRefused(admin().delete(pams.path()), 404, pams.id());
    assertRefused(peer.report("'uploaded': 1"), 404);
    pams.register(admin(), "FILE").expect(200);
    assertThat(pams.matching(admin(), "")).isEmpty();
  }

  @Test
  void aPeerIsRegisteredOnceAndToldHowToReport() {
    TestOverlay overlay =
        TestOverlay.create(
            admin(), Pams.body("{'pam_conf': {'pam_enabled': true, 'report_interval': 45}}"));
    TestPeer peer = new Pams(overlay.id()).peer(anonymous(), "蜂; 1").joined();

    HttpReply reply = peer.register("'type': 'CS', 'delegation_id': 'desk'").expect(200);

    assertThat(reply.at("/pam_conf_info").has("pam_enabled")).isFalse();
    assertThat(reply.at("/pam_conf_info/report_interval").asInt()).isEqualTo(45);
    assertThat(reply.at("/pam_conf_info/pams_url").asText()).endsWith("/pams/");
    assertThat(peer.record().at("/peer_information"))
        .isEqualTo(json(Pams.body("{'peer_id': '蜂; 1', 'type': 'CS', 'delegation_id': 'desk'}")));
    assertRefused(peer.register(""), 409, peer.id());
  }

  @Test
  void aPeerNeedsAKnownOverlayAndAnIdThatAPathCanName() {
    Pams unknown = new Pams(unique("nowhere"));
    Pams pams = Pams.foreign(admin());

    assertRefused(unknown.peer(anonymous(), "desk").register(""), 404, unknown.id());
    assertRefused(anonymous().post(pams.peers(), "{}"), 400, "peer_id");
    assertRefused(pams.peer(anonymous(), "..").register(""), 400, "peer_id");
  }

  @Test
  void nobodyRegistersUnderAnotherMembersId() {
    Pams pams = Pams.local(admin());
    TestPeer member = pams.peer(anonymous().from("127.0.1.1"), "desk").joined();

    assertChallenged(pams.peer(anonymous().from("127.0.1.2"), "desk").register(""));
    assertRefused(pams.peer(user(unique("peer"), Role.PEER), "desk").register(""), 403);
    member.register("").expect(200);
  }

  @Test
  void aJoinEndsAStrangersRegistrationUnderThatId() {
    Pams pams = Pams.local(admin());
    TestPeer stranger = pams.peer(anonymous().from("127.0.1.2"), "desk").registered();
    stranger.reports("'overlay_event': 'STOPPED'");

    TestPeer member = pams.peer(anonymous().from("127.0.1.1"), "desk").joined();

    assertThat(pams.overlay().members(admin())).containsExactly("desk");
    assertRefused(stranger.report("'left': 0"), 404);
    member.register("").expect(200);
  }

  @Test
  void aClosedOverlayRegistersOnlyItsMembers() {
    Pams pams = Pams.local(admin(), "'auth': {'closed': 'AUTH', 'auth-key': 'propolis'}");
    TestPeer peer = pams.peer(anonymous(), "desk");

    assertChallenged(peer.register(""));
    pams.overlay().joinWithKey(anonymous(), "desk", "propolis").expect(200);
    peer.register("").expect(200);
    assertChallenged(anonymous().from("127.0.1.9").get(pams.path() + "/peers/absent"));
  }

  @Test
  void aPeerDeregistersItselfUnderEitherPathAndMayComeBack() {
    Pams pams = Pams.foreign(admin());
    TestPeer peer = pams.peer(anonymous().from("127.0.1.1"), "desk").registered();

    assertChallenged(anonymous().from("127.0.1.2").delete(peer.path()));
    peer.http().delete(pams.path() + "/peers/desk").expect(200);

    assertRefused(peer.http().delete(peer.path()), 404, "desk");
    assertRefused(peer.report("'uploaded': 1"), 404, "desk");
    assertThat(pams.matching(admin(), "")).isEmpty();
    peer.registered().http().delete(peer.path()).expect(200);
  }

  @Test
  void aSilentPeersRegistrationLapses() {
    String brief = "{'expires': 1, 'pam_conf': {'pam_enabled': true, 'report_interval': 1}}";
    Pams pams = new Pams(TestOverlay.create(admin(), Pams.body(brief)).id());
    TestPeer peer = pams.peer(anonymous(), "desk").registered();

    await().atMost(Duration.ofSeconds(60)).until(() -> pams.matching(admin(), "").isEmpty());

    assertRefused(peer.report("'uploaded': 1"), 404);
    pams.peer(anonymous().from("127.0.1.2"), "desk").registered();
  }
}
