package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test keeps a reservation that falls just short of the condition, and must outlive it. */
class LeaveIT extends BrokerTest {
  private FakeEdge edge;

  @BeforeEach
  void registerEdge() {
    edge = cache();
  }

  @Test
  void timeAndTrafficEndAReservationAndSoDoesTheEdge() {
    ReservationIds timed = reserve("PEER", "'leave': {'timeout': 0.01}");
    ReservationIds metered = reserve("PEER", "'leave': {'max_traffic': 10}");
    ReservationIds cutOff = reserve("PEER", "");
    ReservationIds lasting = reserve("PEER", "'leave': {'timeout': 10, 'max_traffic': 10}");
    virtualPeer(edge, metered, "127.0.0.1");

    metered.reportUsage(edge.token(), "'upload_traffic': 6").expect(200);
    metered.reportUsage(edge.token(), "'download_traffic': 4").expect(200);
    cutOff.reportUsage(edge.token(), "'leave_condition_met': true").expect(200);
    lasting.reportUsage(edge.token(), "'upload_traffic': 9.9").expect(200);

    assertThat(content.overlay().members(requester)).isEmpty();
    List.of(timed, metered, cutOff).forEach(held -> awaitEnd(edge, held));
    status(lasting).expect(200);
  }

  @Test
  void seedersAndTheDistributionRateAreCountedWithoutItsOwnPeer() {
    downloader("slow", "127.0.4.1");
    downloader("slower", "127.0.4.2");
    ReservationIds lasting =
        reserve("PEER", "'leave': {'num_seeder': 2, 'distribution_rate': 0.5}");
    virtualPeer(edge, lasting, "127.0.0.1").registered().reports("'left': 0");
    ReservationIds bySeeders = reserve("PEER", "'leave': {'num_seeder': 2}");
    ReservationIds byShare = reserve("PEER", "'leave': {'distribution_rate': 0.5}");
    ReservationIds byPercent = reserve("PEER", "'leave': {'distribution_rate': 50}");

    seed("done", "127.0.4.3");

    List.of(bySeeders, byShare, byPercent).forEach(held -> awaitEnd(edge, held));
    assertThat(status(lasting).expect(200).at("/complete").asBoolean()).isTrue();
  }

  @Test
  void completionEndsAPeerAtOnceAnUploadOnceAnotherSeedsAndNoDownload() {
    String once = "'leave': {'service_completion': true}";
    ReservationIds unfinished = reserve("PEER", once);
    ReservationIds download = reserve("DOWNLOAD", once);
    ReservationIds upload = reserve("UPLOAD", once);
    ReservationIds peer = reserve("PEER", once);
    virtualPeer(edge, download, "127.0.0.1");

    for (ReservationIds held : List.of(download, upload, peer)) {
      held.reportUsage(edge.token(), "'complete': true").expect(200);
    }

    assertThat(content.overlay().members(requester)).isEmpty();
    awaitEnd(edge, peer);
    status(upload).expect(200);
    seed("heir", "127.0.4.1");
    awaitEnd(edge, upload);
    assertThat(edge.instances()).containsExactlyInAnyOrder(unfinished.id(), download.id());
  }

  @Test
  void removingTheEntryOrItsOverlayEndsItsReservations() {
    IndexedContent unlisted = publish();
    IndexedContent terminated = publish();
    ReservationIds ofEntry = ReservationIds.of(allocate(requester, unlisted, "PEER", ""));
    ReservationIds ofOverlay = ReservationIds.of(allocate(requester, terminated, "PEER", ""));
    ReservationIds lasting = reserve("PEER", "");

    requester.delete(unlisted.path()).expect(200);
    requester.delete(terminated.overlay().path()).expect(200);

    awaitEnd(edge, ofEntry);
    awaitEnd(edge, ofOverlay);
    status(lasting).expect(200);
  }
}
