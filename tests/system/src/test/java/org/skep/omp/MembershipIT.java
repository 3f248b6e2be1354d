package org.skep.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.omp.TestOverlay.INFO;
import static org.skep.omp.TestOverlay.peersIn;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.pamp.Pams;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;

/** OMP_JOIN, OMP_JOIN_UPDATE, OMP_LEAVE, OMP_QUERY_PEER and OMP_QUERY_PEERLIST. */
class MembershipIT extends ServerTest {
  private static final String NETWORK = "/peer_information/net_info";

  private TestOverlay overlay;

  @BeforeEach
  void createOverlay() {
    overlay = TestOverlay.expiring(admin(), 300);
  }

  @Test
  void aJoinerIsGivenTheOthersAsObjectsAndAsIdsButNeverItself() {
    HttpReply first = overlay.join(anonymous().from("127.0.1.1"), "desk-1");
    HttpReply second = overlay.join(anonymous().from("127.0.1.2"), "desk-2");

    assertThat(peersIn(first)).isEmpty();
    assertThat(first.at(INFO + "/peer_list/peer_info")).isEqualTo(json("[]"));
    assertThat(peersIn(second)).containsExactly("desk-1");
    assertThat(second.at(INFO + "/expires").asInt()).isEqualTo(300);
    HttpReply listed = anonymous().get(overlay.peer("desk-1"));
    assertThat(second.at(INFO + "/peer_list/peer_info"))
        .containsExactly(listed.at("/peer_information"));
  }

  @Test
  void aJoinWithoutAnAddressMeansTheCallersOwn() {
    overlay.join(anonymous().from("127.0.1.7"), "desk-1").expect(200);

    HttpReply peer = anonymous().get(overlay.peer("desk-1")).expect(200);

    assertThat(peer.at("/peer_information/peer_id").asText()).isEqualTo("desk-1");
    assertThat(peer.at(NETWORK + "/ip-address").asText()).isEqualTo("127.0.1.7");
    assertThat(peer.at(NETWORK + "/port")).isEqualTo(json("7001"));
  }

  @Test
  void anotherAddressIsBelievedFromAnAuthenticatedCaller() {
    overlay.joinAt(user(unique("peer"), Role.PEER), "desk-1", "192.0.2.8").expect(200);

    HttpReply list = anonymous().from("127.0.1.2").get(overlay.peers());

    assertThat(list.at("/peer_list/peer_info/0/net_info/ip-address").asText())
        .isEqualTo("192.0.2.8");
  }

  @Test
  void anotherAddressIsBelievedFromAnyoneOnAnOpenServer() {
    setting("skep.open", "true");

    overlay.joinAt(anonymous().from("127.0.1.1"), "desk-1", "192.0.2.8").expect(200);

    assertThat(overlay.members(anonymous().from("127.0.1.2"))).containsExactly("desk-1");
  }

  @Test
  void anUnprovenAddressIsListedOnlyToThoseWhoConnectFromTheSamePlace() {
    Http office = anonymous().from("127.0.1.1");
    Http elsewhere = anonymous().from("127.0.1.2");
    overlay.joinAt(office, "behind-nat", "192.0.2.8").expect(200);

    assertThat(overlay.members(office)).containsExactly("behind-nat");
    assertThat(overlay.members(elsewhere)).isEmpty();
    assertThat(peersIn(overlay.join(elsewhere, "stranger"))).isEmpty();
    assertThat(peersIn(overlay.join(office, "neighbour"))).contains("behind-nat");
  }

  @Test
  void aRenewalCannotSlipInAnUnprovenAddress() {
    Http office = anonymous().from("127.0.1.1");
    overlay.join(office, "desk-1").expect(200);

    office
        .put(overlay.peer("desk-1"), "{\"net_info\": {\"ip-address\": \"192.0.2.8\"}}")
        .expect(200);

    assertThat(overlay.members(anonymous().from("127.0.1.2"))).isEmpty();
  }

  @Test
  void aLiveIdCannotJoinAgainButIsFreeInOtherOverlays() {
    overlay.join(anonymous().from("127.0.1.1"), "desk-1").expect(200);

    assertRefused(overlay.join(anonymous().from("127.0.1.1"), "desk-1"), 409, "desk-1");
    assertRefused(overlay.join(anonymous().from("127.0.1.2"), "desk-1"), 409, "desk-1");

    assertThat(admin().get(overlay.peer("desk-1")).at(NETWORK + "/ip-address").asText())
        .isEqualTo("127.0.1.1");
    TestOverlay.open(admin()).join(anonymous(), "desk-1").expect(200);
  }

  @Test
  void ofSimultaneousJoinsWithOneIdExactlyOneWins() {
    List<Integer> statuses =
        Race.of(8, n -> overlay.join(anonymous().from("127.0.2." + (n + 1)), "desk-1").status());

    assertThat(statuses).containsOnly(200, 409).containsOnlyOnce(200);
    assertThat(admin().get(overlay.peer("desk-1")).at(NETWORK + "/ip-address").asText())
        .isEqualTo("127.0.2." + (statuses.indexOf(200) + 1));
  }

  @Test
  void joinsThatRaceATerminationSucceedOrAreNotFound() {
    List<HttpReply> replies =
        Race.of(
            8, n -> n == 0 ? admin().delete(overlay.path()) : overlay.join(admin(), "desk-" + n));

    replies.get(0).expect(200);
    assertThat(replies).extracting(HttpReply::status).isSubsetOf(200, 404);
    admin().get(overlay.peers()).expect(404);
  }

  @Test
  void aRenewalGivesAFreshList() {
    overlay.join(anonymous().from("127.0.1.1"), "desk-1").expect(200);
    overlay.join(anonymous().from("127.0.1.2"), "desk-2").expect(200);

    HttpReply renewed = overlay.renew(anonymous().from("127.0.1.1"), "desk-1");

    assertThat(peersIn(renewed)).containsExactly("desk-2");
    assertThat(renewed.at(INFO + "/expires").asInt()).isEqualTo(300);
  }

  @Test
  void aRenewalKeepsTheFieldsItLeavesOut() {
    String join =
        """
        {"peer_id": "desk-1",
         "net_info": {"ip-address": "192.0.2.8", "port": 7001, "public": "YES"}}""";
    admin().post(overlay.peers(), join).expect(200);

    admin().put(overlay.peer("desk-1"), "{\"net_info\": {\"port\": 7002}}").expect(200);
    admin().put(overlay.peer("desk-1")).expect(200);

    assertThat(admin().get(overlay.peer("desk-1")).at(NETWORK))
        .isEqualTo(json("{\"ip-address\": \"192.0.2.8\", \"port\": 7002, \"public\": true}"));
  }

  @Test
  void aRenewalMustNameThePeerInItsPath() {
    overlay.join(anonymous(), "desk-1").expect(200);

    assertRefused(anonymous().put(overlay.peer("desk-1"), "{\"peer_id\": \"x\"}"), 400, "peer_id");
  }

  @Test
  void aPeerThatLeftIsGoneAndMayComeBack() {
    overlay.join(anonymous(), "desk-1").expect(200);

    anonymous().delete(overlay.peer("desk-1")).expect(200);

    assertThat(overlay.members(anonymous())).isEmpty();
    overlay.join(anonymous(), "desk-1").expect(200);
  }

  @Test
  void aStrangerCanNeitherRenewNorRemoveAPeer() {
    overlay.join(anonymous().from("127.0.1.1"), "desk-1").expect(200);
    Http stranger = anonymous().from("127.0.1.2");

    assertChallenged(overlay.renew(stranger, "desk-1"));
    assertChallenged(stranger.delete(overlay.peer("desk-1")));

    assertThat(overlay.members(stranger)).containsExactly("desk-1");
  }

  @Test
  void anUnknownPeerIsNotFound() {
    assertRefused(overlay.renew(anonymous(), "ghost"), 404, "ghost");
    assertRefused(anonymous().delete(overlay.peer("ghost")), 404, "ghost");
    assertRefused(anonymous().get(overlay.peer("ghost")), 404, "ghost");
  }

  @Test
  void noPeerMessageFindsAnUnknownOverlay() {
    TestOverlay unknown = new TestOverlay(unique("nowhere"));

    assertRefused(unknown.join(anonymous(), "desk-1"), 404, unknown.id());
    assertRefused(unknown.renew(anonymous(), "desk-1"), 404);
    assertRefused(anonymous().delete(unknown.peer("desk-1")), 404);
    assertRefused(anonymous().get(unknown.peer("desk-1")), 404);
    assertRefused(anonymous().get(unknown.peers()), 404, unknown.id());
  }

  @Test
  void fragmentConditionsAreReadFromTheBodyOrTheQueryWhateverTheirWidth() {
    Pams pams = Pams.local(admin());
    overlay = pams.overlay();
    pams.peer(anonymous(), "desk-1").joined().registered().holds(4, 7);
    pams.peer(anonymous(), "empty-handed").joined();
    String conditions =
        """
        {"fragment_list": {"fragment": [3, 5]},
         "fragment_range": {"start_fragment_id": 0, "end_fragment_id": 2000000000}}""";

    HttpReply byBody = admin().get(overlay.peers(), conditions).expect(200);
    HttpReply byQuery =
        admin()
            .get(
                overlay.peers()
                    + "?fragment=3&fragment=5&start_fragment_id=0"
                    + "&end_fragment_id=2000000000");

    assertThat(texts(byBody.at("/peer_list/peers"))).containsExactly("desk-1");
    assertThat(byQuery.expect(200).json()).isEqualTo(byBody.json());
  }

  @Test
  void aBadFragmentConditionIsRefusedInEitherPlace() {
    String backwards = "{\"fragment_range\": {\"start_fragment_id\": 9, \"end_fragment_id\": 2}}";

    assertRefused(anonymous().get(overlay.peers(), backwards), 400, "fragment_id");
    assertRefused(
        anonymous().get(overlay.peers() + "?start_fragment_id=9&end_fragment_id=2"),
        400,
        "fragment_id");
    assertRefused(anonymous().get(overlay.peers() + "?fragment=-1"), 400, "fragment");
  }

  @Test
  void aPeerQueryWithAFragmentConditionIsAListOnThatPeersBehalf() {
    Pams pams = Pams.local(admin());
    overlay = pams.overlay();
    pams.peer(anonymous(), "desk-1").joined().registered().holds(4, 7);
    pams.peer(anonymous().from("127.0.1.2"), "desk-2").joined().registered().holds(4, 7);

    HttpReply reply =
        anonymous()
            .get(
                overlay.peer("desk-1"),
                "{\"fragment_range\": {\"start_fragment_id\": 4, \"end_fragment_id\": 7}}");

    assertThat(texts(reply.expect(200).at("/peer_list/peers"))).containsExactly("desk-2");
  }

  @Test
  void aPeerMayAskForAShorterList() {
    TestOverlay overlay = TestOverlay.open(admin());
    Stream.of("a", "b", "c", "d").forEach(id -> overlay.join(anonymous(), id).expect(200));

    assertThat(TestOverlay.peersIn(anonymous().put(overlay.peer("a") + "?numwant=2", "{}")))
        .hasSize(2);
    assertThat(TestOverlay.peersIn(overlay.renew(anonymous(), "a"))).hasSize(3);
    assertThat(anonymous().put(overlay.peer("a") + "?numwant=-2", "{}").expect(400).text())
        .contains("numwant");
  }
}
