package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.TestPeer.list;
import static org.skep.pamp.TestPeer.range;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;

/** PAMP_PEER_LIST_QUERY, with each of its conditions. */
class PeerQueryIT extends ServerTest {
  private Pams pams;

  @BeforeEach
  void registerFourPeers() {
    pams = Pams.foreign(admin());
    add(
        "a",
        "'overlay_event': 'STARTED', 'uploaded': 40, 'downloaded': 2, 'left': 7," + range(0, 9));
    add(
        "b",
        "'overlay_event': 'STARTED', 'uploaded': 10, 'downloaded': 4, 'left': 9," + list(3, 20));
    add("c", "'overlay_event': 'STOPPED', 'uploaded': 30, 'downloaded': 3, 'left': 5," + list(40));
    add("d", "'overlay_event': 'COMPLETED', 'uploaded': 20, 'downloaded': 1, 'left': 0");
  }

  @Test
  void withoutAConditionAllAreListedUnderBothNames() {
    HttpReply reply = admin().get(pams.path() + "/peers/").expect(200);

    assertThat(texts(reply.at("/peer_list/peers"))).containsExactlyInAnyOrder("a", "b", "c", "d");
    assertThat(reply.at("/peer_list/peer_id")).isEqualTo(reply.at("/peer_list/peers"));
  }

  @Test
  void theStatusAndTheIdsChooseWhoIsListed() {
    assertThat(matching("'overlay_status': 'STARTED'")).containsExactlyInAnyOrder("a", "b");
    assertThat(matching("'overlay_status': 'stopped'")).containsExactly("c");
    assertThat(matching("'overlay_status': 'COMPLETED'")).containsExactly("d");
    assertThat(matching("'peer_id': ['b', 'd', 'ghost']")).containsExactlyInAnyOrder("b", "d");
  }

  @Test
  void theListIsOrderedAndThenCut() {
    assertThat(matching("'ordering': 'UPLOADED'")).containsExactly("a", "c", "d", "b");
    assertThat(matching("'ordering': 'DOWNLOADED'")).containsExactly("b", "c", "a", "d");
    assertThat(matching("'ordering': 'LEFT'")).containsExactly("d", "c", "a", "b");
    assertThat(matching("'ordering': 'LEFT', 'max_peer_num': 2")).containsExactly("d", "c");
  }

  @Test
  void theServersLimitOutranksTheQuerys() {
    setting("skep.limits.peers", "3");

    assertThat(matching("'max_peer_num': 1000")).hasSize(3);
  }

  @Test
  void holdersOfAllComeBeforeHoldersOfPartAndNobodyElseIsListed() {
    assertThat(matching(list(20))).containsExactlyInAnyOrder("b", "d");
    assertThat(matching(range(30, 2_000_000_000))).containsExactly("d", "c");
    assertThat(matching(range(2, 4) + ", 'ordering': 'DOWNLOADED'")).containsExactly("a", "d", "b");
    assertThat(matching(list(20) + "," + range(3, 3) + ", 'ordering': 'UPLOADED'"))
        .containsExactly("d", "b", "a");
  }

  @Test
  void aListThatIsOpenedTwiceIsReadWhereverItIsClosed() {
    String order = "'ordering': 'UPLOADED', ";
    String closedEarly = "'fragment_list': {" + list(20) + "}, " + range(3, 3);
    String closedLate = "'fragment_list': {" + list(20) + ", " + range(3, 3) + "}";

    assertThat(matching(order + closedEarly)).containsExactly("d", "b", "a");
    assertThat(matching(order + closedLate)).containsExactly("d", "b", "a");
  }

  @Test
  void conditionsMayBeQueryParameters() {
    String query =
        "?overlay_status=STARTED&peer_id=a&peer_id=b&ordering=DOWNLOADED&fragment=3&max_peer_num=1";

    HttpReply reply = admin().get(pams.peers() + query).expect(200);

    assertThat(texts(reply.at("/peer_list/peers"))).containsExactly("b");
  }

  @Test
  void theListNamesTheRarestFragmentsAmongItsPeers() {
    HttpReply reply = pams.query(admin(), "'peer_id': ['a', 'b']").expect(200);

    assertThat(TestPeer.numbers(reply.at("/peer_list/fragment_list/fragment")))
        .containsExactlyInAnyOrder(0L, 1L, 2L, 4L, 5L, 6L, 7L, 8L, 9L, 20L);
  }

  @Test
  void aQueryIsRefusedToStrangersForBadInputAndForAnUnknownOverlay() {
    assertChallenged(pams.query(anonymous(), ""));
    assertRefused(pams.query(user(unique("rival"), Role.PUBLISHER), ""), 403);
    assertRefused(pams.query(admin(), "'ordering': 'AGE'"), 400, "ordering");
    assertRefused(pams.query(admin(), "'max_peer_num': -1"), 400, "max_peer_num");
    assertRefused(pams.query(admin(), "'service_class': 0"), 400, "service_class");
    assertRefused(new Pams(unique("nowhere")).query(admin(), ""), 409, "nowhere");
  }

  private void add(String id, String status) {
    pams.peer(anonymous(), id).registered().reports(status);
  }

  private List<String> matching(String condition) {
    return pams.matching(admin(), condition);
  }
}
