package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.Pams.body;
import static org.skep.pamp.TestPeer.DYNAMIC;
import static org.skep.pamp.TestPeer.list;
import static org.skep.pamp.TestPeer.range;
import static org.skep.pamp.TestPeer.received;
import static org.skep.pamp.TestPeer.sent;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;

/** PAMP_PEER_STATUS_REPORT, PAMP_PEER_INFO_QUERY, and the totals that reports add up to. */
class ReportIT extends ServerTest {
  private Pams pams;
  private TestPeer peer;

  @BeforeEach
  void registerAPeer() {
    pams = Pams.local(admin());
    peer = pams.peer(anonymous().from("127.0.1.1"), "desk").joined().registered();
  }

  @Test
  void amountsAddUpAndTheRestIsTheLatest() {
    peer.reports("'overlay_event': 'STARTED', 'uploaded': 10, 'downloaded': 300, 'left': 700");
    peer.reports("'uploaded': '5', 'downloaded': '200', 'left': '500'");
    peer.reports("'num_upload_connection': 3, 'num_download_connection': 4");

    JsonNode status = peer.record().at(DYNAMIC);

    assertThat(status.get("overlay_event").asText()).isEqualTo("STARTED");
    assertThat(
            Stream.of(
                    "uploaded",
                    "downloaded",
                    "left",
                    "num_upload_connection",
                    "num_download_connection")
                .map(field -> status.path(field).numberValue()))
        .containsExactly(15, 500, 500, 3, 4);
  }

  @Test
  void theStaticStatusIsKeptAcrossDynamicReports() {
    String capacity =
        """
        'max_up_bw': 1, 'max_dn_bw': 2, 'max_up_bw_per_net': 3, 'max_dn_bw_per_net': 4,
        'max_num_conn_for_up': 5, 'max_num_conn_for_up_per_net': 6, 'max_num_conn_for_dn': 7,
        'max_num_active_net': 8""";
    String both = "{'peer status ': {'dynamic status': {'uploaded': 2}, 'static status': {%s}}}";

    peer.http().put(peer.path() + "/", body(both, capacity)).expect(200);
    peer.reports("'uploaded': 1");

    assertThat(peer.record().at("/peer_status/static_status"))
        .isEqualTo(json(body("{%s}", capacity)));
    assertThat(peer.amount("uploaded")).isEqualTo(3);
  }

  @Test
  void aListAndARangeReplaceWhatIsHeldAndGoodDownloadsAddToIt() {
    peer.reports(list(9) + "," + range(0, 2));
    assertThat(peer.fragments()).containsExactly(0L, 1L, 2L, 9L);

    peer.reports(received("other", true, 5)).reports(received("other", false, 6));
    peer.reports(sent("other", 7)).reports("'uploaded': 1");
    assertThat(peer.fragments()).containsExactly(0L, 1L, 2L, 5L, 9L);

    peer.reports(received("other", true, 30) + "," + list(20));
    assertThat(peer.fragments()).containsExactly(20L, 30L);
  }

  @Test
  void aVeryWideRangeIsKeptAsARange() {
    peer.holds(1, 2_000_000_000);

    assertThat(peer.record().at(DYNAMIC + "/fragment_range/end_fragment_id").asLong())
        .isEqualTo(2_000_000_000);
    assertThat(pams.matching(admin(), list(1_999_999_999))).containsExactly("desk");
  }

  @Test
  void aBadReportIsRefusedByFieldAndChangesNothing() {
    peer.reports("'uploaded': 7");

    assertRefused(peer.report("'uploaded': 1, 'downloaded': -1"), 400, "downloaded");
    assertRefused(peer.report("'uploaded': 1, 'overlay_event': 'GONE'"), 400, "overlay_event");
    assertRefused(peer.report("'uploaded': 1, " + range(4, 3)), 400, "fragment_range");
    assertRefused(peer.report("'uploaded': 1, " + list(Long.MAX_VALUE)), 400, "fragment");
    assertRefused(peer.report("'uploaded': " + Long.MAX_VALUE), 400, "uploaded");

    assertThat(peer.amount("uploaded")).isEqualTo(7);
  }

  @Test
  void onlyARegisteredPeerReportsAndOnlyForItself() {
    TestPeer unregistered = pams.peer(anonymous(), "member").joined();

    assertRefused(unregistered.report("'uploaded': 1"), 404, "member");
    assertRefused(new Pams(unique("nowhere")).peer(anonymous(), "desk").report("'left': 1"), 404);
    assertChallenged(pams.peer(anonymous().from("127.0.1.2"), "desk").report("'uploaded': 1"));
  }

  @Test
  void aRecordIsForThePeerItselfTheOwnerAndOperators() {
    Http owner = user(unique("owner"), Role.PUBLISHER);
    Pams owned = Pams.foreign(owner);
    TestPeer desk = owned.peer(anonymous().from("127.0.1.1"), "desk").registered();

    desk.http().get(desk.path()).expect(200);
    owner.get(owned.path() + "/peers/desk").expect(200);
    user(unique("viewer"), Role.VIEWER).get(desk.path()).expect(200);
    assertChallenged(anonymous().from("127.0.1.2").get(desk.path()));
    assertRefused(user(unique("rival"), Role.PUBLISHER).get(desk.path()), 403);
    assertChallenged(desk.http().get(owned.path()));
  }

  @Test
  void theRecordOfAnUnknownPeerIsAConflictAsInTable14() {
    assertRefused(admin().get(pams.peers() + "/ghost"), 409, "ghost");
    assertRefused(admin().get(new Pams(unique("nowhere")).peers() + "/desk"), 409);
  }

  @Test
  void concurrentReportsAddUpExactly() {
    List<TestPeer> peers = List.of(peer, pams.peer(anonymous(), "other").registered());

    Race.of(
        8,
        n -> {
          for (int i = 0; i < 10; i++) {
            peers
                .get(n % 2)
                .reports("'uploaded': 3, 'downloaded': 7, " + received("x", true, n * 10L + i));
          }
          return n;
        });

    for (TestPeer each : peers) {
      assertThat(each.amount("uploaded")).isEqualTo(120);
      assertThat(each.amount("downloaded")).isEqualTo(280);
      assertThat(each.fragments()).hasSize(40);
    }
    assertThat(pams.totals(admin()).get("uploaded").asLong()).isEqualTo(240);
    assertThat(pams.totals(admin()).get("downloaded").asLong()).isEqualTo(560);
  }

  @Test
  void ompCountsSeedsAndActivityFromReports() {
    TestPeer other = pams.peer(anonymous(), "other").joined().registered().reports("'left': 5");
    pams.peer(anonymous(), "silent").joined();
    JsonNode before = status();

    peer.reports("'overlay_event': 'COMPLETED'");
    other.reports("'left': 0");

    assertThat(before.get("num-of-seed").asInt()).isZero();
    assertThat(status().get("num-of-seed").asInt()).isEqualTo(2);
    assertThat(status().get("num-of-leech").asInt()).isEqualTo(1);
    assertThat(Instant.parse(status().get("time-of-last-activity").asText()))
        .isAfter(Instant.parse(before.get("time-of-last-activity").asText()));
  }

  @Test
  void totalsOutliveThePeersThatLeft() {
    peer.reports("'uploaded': 40, 'downloaded': 60, 'left': 40");
    peer.reports("'overlay_event': 'COMPLETED', 'downloaded': 40, 'left': 0");
    pams.peer(anonymous(), "stays").registered().reports("'uploaded': 2");

    peer.http().delete(peer.path()).expect(200);
    peer.leave();

    JsonNode totals = pams.totals(admin());
    assertThat(totals.get("overlay_network_id").asText()).isEqualTo(pams.id());
    assertThat(
            Stream.of("uploaded", "downloaded", "verified", "completed_downloads", "peers")
                .map(field -> totals.path(field).numberValue()))
        .containsExactly(42, 100, 0, 1, 1);

    peer.registered().reports("'uploaded': 1");
    assertThat(pams.totals(admin()).get("uploaded").asLong()).isEqualTo(43);
  }

  private JsonNode status() {
    return admin().get(pams.overlay().path()).expect(200).at("/overlay_status");
  }
}
