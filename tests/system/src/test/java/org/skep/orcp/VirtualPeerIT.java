package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.omp.TestOverlay;
import org.skep.pamp.TestPeer;
import org.skep.vocabulary.Role;

class VirtualPeerIT extends BrokerTest {
  private static final String KEY = "'auth': {'closed': 'KEY', 'key': 'propolis'}";

  @Test
  void aBetterEdgeIsToldMoreOfThePriorityKeyAndOrdinaryPeersNone() {
    FakeEdge plain = cache();
    FakeEdge best = cache();
    admin().put("/admin/edges/" + best.id(), Map.of("level", 4)).expect(200);
    HttpReply allocation =
        allocate("PEER", "'priority_key': 'mine', 'resource_id': '" + best.id() + "'");
    ReservationIds onBest = ReservationIds.of(allocation);
    ReservationIds onPlain = reserveOn(plain, "PEER");
    String whole = best.orderOf(onBest.id()).path("priority_key").asText();
    String part = plain.orderOf(onPlain.id()).path("priority_key").asText();
    assertThat(whole).hasSize(32).startsWith(part);
    assertThat(part).hasSize(16);

    TestPeer ordinary = downloader("ordinary", "127.0.4.1");
    virtualPeer(best, onBest, "127.0.0.1");
    HttpReply toVirtual = virtualPeer(plain, onPlain, "127.0.0.1").renew();

    assertThat(TestOverlay.peersIn(toVirtual)).containsExactly(onBest.id(), "ordinary");
    JsonNode first = toVirtual.at(TestOverlay.INFO + "/peer_list/peer_info/0");
    assertThat(first.path("type").asText()).isEqualTo("CS");
    assertThat(first.path("priority_key_length").asInt()).isEqualTo(32);
    assertThat(toVirtual.text()).doesNotContain(part);
    assertThat(List.of(allocation, ordinary.renew(), requester.get(requesterPath())))
        .allSatisfy(
            reply ->
                assertThat(reply.text()).contains(onBest.id()).doesNotContain("priority", part));
  }

  @Test
  void anEdgeBecomesItsSitesWayOut() {
    defineSites();
    FakeEdge edge = cache(NORTH + 1, "");
    seed("origin", HQ + 2);
    TestPeer first = downloader("first", NORTH + 2);
    assertThat(first.given()).contains("origin");
    ReservationIds held = reserve("PEER", "");

    TestPeer virtual = virtualPeer(edge, held, NORTH + 1);

    assertThat(virtual.given()).contains("origin");
    assertThat(first.given()).containsExactly(held.id());
  }

  @Test
  void aPeerThatJoinedBeforeItsEdgeRegisteredStillEndsWithItsReservation() {
    FakeEdge edge = cache();
    String path = "/overlay_networks/" + content.pams().overlay() + "/peer/";
    ReservationIds held = reserveOn(edge, "PEER");
    edge.token().delete("/oms/resource-pool/" + edge.id()).expect(200);
    virtualPeer(edge, held, "127.0.0.1");

    admin().delete(held.path()).expect(200);

    admin().get(path + held.id()).expect(404);
  }

  @Test
  void reservingClosedContentNeedsAdmission() {
    FakeEdge edge = cache();
    String friend = unique("friend");
    Http stranger = user(unique("stranger"), Role.PEER);
    IndexedContent keyed = closed(TestOverlay.keyed(requester, "propolis"));
    IndexedContent listed = closed(TestOverlay.listed(requester, friend));

    assertRefused(allocate(stranger, keyed, "DOWNLOAD", ""), 401);
    assertRefused(allocate(stranger, keyed, "DOWNLOAD", KEY.replace("propolis", "guess")), 401);
    assertRefused(allocate(stranger, listed, "DOWNLOAD", ""), 403);
    assertThat(edge.calls("POST")).isEmpty();

    assertThat(allocate(stranger, keyed, "DOWNLOAD", KEY).expect(200).text())
        .doesNotContain("propolis");
    allocate(user(friend, Role.PEER), listed, "DOWNLOAD", "").expect(200);
  }

  @Test
  void aReservationAdmitsItsOwnVirtualPeerWhileItLives() {
    FakeEdge edge = cache();
    Http otherEdge = user(unique("edge"), Role.EDGE);
    IndexedContent secret = closed(TestOverlay.keyed(requester, "propolis"));
    IndexedContent other = closed(TestOverlay.keyed(requester, "propolis"));
    TestOverlay overlay = secret.overlay();
    edge.token().get(secret.path()).expect(401);
    edge.beforeGranting(instance -> overlay.join(edge.token(), instance));

    ReservationIds held = ReservationIds.of(allocate(requester, secret, "PEER", ""));

    assertThat(overlay.members(requester)).containsExactly(held.id());
    overlay.renew(edge.token(), held.id()).expect(200);
    edge.token().get(secret.path()).expect(200);
    overlay.join(edge.token(), "accomplice").expect(401);
    other.overlay().join(edge.token(), held.id()).expect(401);
    edge.token().get(other.path()).expect(401);
    otherEdge.get(secret.path()).expect(401);
    assertRefused(allocate(edge.token(), secret, "PEER", ""), 403, "closed");

    requester.delete(held.path()).expect(200);
    assertThat(overlay.members(requester)).isEmpty();
    overlay.join(edge.token(), held.id()).expect(401);
    edge.token().get(secret.path()).expect(401);
  }

  @Test
  void aReservationForOneEntryOpensNoOtherOfItsOverlay() {
    FakeEdge edge = cache();
    String sibling =
        TestTorrent.entryOn(content.overlay()).with(body("{%s}", KEY)).register(requester);

    reserve("PEER", "");

    edge.token().get(sibling).expect(401);
  }

  @Test
  void anEdgeCannotUnseatAnOrdinaryPeerByTakingItsId() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "");
    downloader(held.id(), "127.0.4.1");

    edge.token().delete(edge.registration()).expect(200);

    assertThat(content.overlay().members(requester)).containsExactly(held.id());
  }

  @Test
  void theEdgeIsToldWhichAddressesAreAdmitted() {
    FakeEdge edge = cache();
    IndexedContent secret = closed(TestOverlay.keyed(requester, "propolis"));
    secret.overlay().joinWithKey(anonymous().from("127.0.4.1"), "member", "propolis").expect(200);
    String ask =
        ReservationIds.of(allocate(requester, secret, "PEER", "")).path() + "/admission?address=";
    String askOpen = reserve("PEER", "").path() + "/admission?address=";

    assertThat(edge.token().get(ask + "127.0.4.1").json()).isEqualTo(verdict(true, true));
    assertThat(edge.token().get(ask + "127.0.4.2").json()).isEqualTo(verdict(true, false));
    assertThat(edge.token().get(askOpen + "127.0.4.2").json()).isEqualTo(verdict(false, true));
    assertRefused(edge.token().get(ask + "nowhere"), 400, "address");
    assertRefused(user(unique("edge"), Role.EDGE).get(ask + "127.0.4.1"), 403);
    assertChallenged(anonymous().get(ask + "127.0.4.1"));
  }

  private IndexedContent closed(TestOverlay overlay) {
    return IndexedContent.on(overlay, requester, base());
  }

  private static JsonNode verdict(boolean closed, boolean admitted) {
    return json(body("{'closed': %b, 'admitted': %b}", closed, admitted));
  }
}
