package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.TestPeer.list;
import static org.skep.pamp.TestPeer.numbers;
import static org.skep.pamp.TestPeer.range;
import static org.skep.pamp.TestPeer.received;
import static org.skep.pamp.TestPeer.sent;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;

/** What reports do to OMP's peer lists: 8.2.2 to 8.2.4, and REQ-RPT-04. */
class PeerChoiceIT extends ServerTest {
  private static final String ROOMY = "'max_up_bw': 1000, 'max_num_conn_for_up': 4";

  /** Lists are shuffled, so an order that is only luck does not survive this many. */
  private static final int TRIES = 8;

  private Pams pams;

  @BeforeEach
  void createOverlay() {
    pams = Pams.local(admin());
  }

  @Test
  void aFragmentQueryListsHoldersOfAllThenOfPartAndNobodyElse() {
    TestPeer asker = member("asker").holds(4, 6);
    member("part").reports(list(5));
    member("all").holds(0, 9);
    member("none").reports(list(12));
    pams.peer(anonymous(), "unregistered").joined();

    for (int i = 0; i < TRIES; i++) {
      assertThat(asker.holdersOf(range(4, 6))).containsExactly("all", "part");
    }
    assertThat(asker.holdersOf(list(12, 30))).containsExactly("none");
    assertThat(asker.holdersOf(list(30))).isEmpty();

    member("seed").reports("'left': 0");
    assertThat(asker.holdersOf(list(30))).containsExactly("seed");
  }

  @Test
  void whereNobodyReportsAnyPeerMayHoldTheFragments() {
    TestPeer asker = pams.peer(anonymous(), "asker").joined();
    pams.peer(anonymous(), "other").joined();

    assertThat(asker.holdersOf(list(3))).containsExactly("other");
  }

  @Test
  void aPausedPeerIsInNoListUntilItStartsAgain() {
    TestPeer asker = member("asker");
    TestPeer paused = member("paused").reports("'overlay_event': 'STOPPED'");
    assertThat(asker.given()).isEmpty();

    paused.reports("'overlay_event': 'STARTED'");
    assertThat(asker.given()).containsExactly("paused");
  }

  @Test
  void aSlowPeerIsGivenThoseWithSpareUploadAndConnectionsFirst() {
    member("saturated").offers(ROOMY).reports("'uploaded': 900000, 'num_upload_connection': 1");
    member("crowded").offers(ROOMY).reports("'uploaded': 0, 'num_upload_connection': 4");
    member("spare").offers(ROOMY).reports("'uploaded': 30, 'num_upload_connection': 1");
    member("unknown");
    TestPeer slow = slow();

    for (int i = 0; i < TRIES; i++) {
      assertThat(slow.given()).hasSize(4).startsWith("spare");
    }
  }

  @Test
  void aPeerThatGetsWhatItCanTakeInThisOverlayIsGivenNoHelpersFirst() {
    member("spare").offers(ROOMY).reports("'uploaded': 30, 'num_upload_connection': 1");
    IntStream.range(0, 3).forEach(n -> pams.peer(anonymous(), "other-" + n).joined());
    TestPeer served =
        member("served")
            .offers("'max_dn_bw': 100000, 'max_dn_bw_per_net': 100")
            .reports("'downloaded': 3000, 'left': 9000");

    assertThat(
            Stream.generate(served::given).limit(30).anyMatch(list -> !list.get(0).equals("spare")))
        .isTrue();
  }

  @Test
  void aPeerWhoseClaimsAreContradictedIsFlaggedAndIsNoHelper() {
    TestPeer boaster = member("boaster").offers("'max_up_bw': 9000, 'max_num_conn_for_up': 90");
    TestPeer honest = member("honest").offers(ROOMY);
    TestPeer receiver = member("receiver");
    boaster.reports("'num_upload_connection': 1, " + sent("receiver", 1, 2, 3, 4));
    honest.reports("'num_upload_connection': 1, " + sent("receiver", 5, 6, 7));
    assertThat(isFlagged(boaster)).as("before its claims are due").isFalse();

    receiver.reports("'downloaded': 48, " + received("honest", true, 5, 6, 7));

    assertThat(isFlagged(boaster)).isTrue();
    assertThat(isFlagged(honest)).isFalse();
    TestPeer slow = slow();
    for (int i = 0; i < TRIES; i++) {
      assertThat(slow.given()).startsWith("honest");
    }
  }

  @Test
  void aReceiverThatDoesNotItemiseItsDownloadsContradictsNobody() {
    TestPeer sender = member("sender");
    TestPeer receiver = member("receiver");
    sender.reports(sent("receiver", 1, 2, 3, 4));

    receiver.reports("'downloaded': 64");

    assertThat(isFlagged(sender)).isFalse();
  }

  @Test
  void corruptFragmentsConfirmNothingAndAFlagFallsWhenMostClaimsAreConfirmed() {
    TestPeer sender = member("sender");
    TestPeer receiver = member("receiver");
    sender.reports(sent("receiver", 1, 2));
    receiver.reports(received("sender", false, 1, 2));
    assertThat(isFlagged(sender)).as("after two claims").isFalse();

    sender.reports(sent("receiver", 3));
    receiver.reports(received("sender", false, 3));
    assertThat(isFlagged(sender)).isTrue();

    sender.reports(sent("receiver", 4, 5, 6));
    receiver.reports(received("sender", true, 4, 5, 6));
    assertThat(isFlagged(sender)).isFalse();
  }

  @Test
  void theRarestFragmentsComeRarestFirstWithoutThoseTheAskerHolds() {
    member("a").reports(range(0, 5) + "," + list(10, 11, 12));
    member("b").reports(range(0, 5) + "," + list(10));
    member("c").holds(0, 5);
    member("d").holds(0, 5);
    TestPeer asker = member("asker").reports(list(12));

    assertThat(asker.advised()).containsExactly(11L, 10L);
  }

  @Test
  void theThresholdOfRarityFollowsTheAverage() {
    member("a").reports(list(0, 1, 2, 3, 4));
    member("b").reports(list(0, 1));
    member("c").reports(list(0));
    HttpReply thin = admin().get(pams.overlay().peers()).expect(200);

    member("d").reports(list(0, 2, 3, 4));
    member("e").reports(list(0, 2, 3, 4));
    HttpReply thick = admin().get(pams.overlay().peers()).expect(200);

    assertThat(numbers(thin.at("/peer_list/fragment_list/fragment")))
        .containsExactlyInAnyOrder(2L, 3L, 4L);
    assertThat(numbers(thick.at("/peer_list/fragment_list/fragment")))
        .startsWith(1L)
        .doesNotContain(0L);
    assertThat(thick.at("/fragment_list")).isEqualTo(thick.at("/peer_list/fragment_list"));
  }

  private TestPeer member(String id) {
    return pams.peer(anonymous(), id).joined().registered();
  }

  private TestPeer slow() {
    return member("slow").offers("'max_dn_bw': 1000").reports("'downloaded': 30, 'left': 9000");
  }

  private static boolean isFlagged(TestPeer peer) {
    JsonNode flagged = peer.record().at("/verification/flagged");
    assertThat(flagged.isBoolean()).isTrue();
    return flagged.asBoolean();
  }
}
