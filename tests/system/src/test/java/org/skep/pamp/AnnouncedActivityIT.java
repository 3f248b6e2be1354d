package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.bittorrent.Client;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.ServerTest;

/** A BitTorrent client's announces feed the records that PAMP reads. */
class AnnouncedActivityIT extends ServerTest {
  private static final int KB = 1024;

  private Pams pams;
  private Client client;
  private TestPeer record;

  @BeforeEach
  void publish() {
    pams = Pams.local(admin());
    TestTorrent torrent =
        TestTorrent.download(admin(), TestTorrent.entryOn(pams.overlay()).register(admin()));
    client = Client.leech(anonymous(), torrent, 1);
    record = pams.peer(admin(), TestTorrent.hex(Client.peerId(1)));
  }

  @Test
  void runningTotalsAreCountedOnceAlsoAcrossARestart() {
    client.with("event", "started").announce();
    client.with("uploaded", 10 * KB).with("downloaded", 4 * KB).announce();
    client.with("uploaded", 10 * KB).with("downloaded", 6 * KB).announce();

    client.with("event", "started").announce();
    client.with("uploaded", 3 * KB).with("left", 8 * KB).announce();

    assertThat(record.amount("uploaded")).isEqualTo(13);
    assertThat(record.amount("downloaded")).isEqualTo(6);
    assertThat(record.amount("left")).isEqualTo(8);
  }

  @Test
  void clientsAndReportingPeersAreRankedAndTotalledTogether() {
    TestPeer desk = pams.peer(anonymous(), "desk").joined().registered().reports("'uploaded': 5");
    client.with("event", "started").announce();
    Client done = client.with("uploaded", 9 * KB).with("left", 0);
    done.with("event", "completed").announce();

    assertThat(pams.matching(admin(), "'ordering': 'UPLOADED'"))
        .containsExactly(record.id(), "desk");
    assertThat(pams.matching(admin(), "'overlay_status': 'COMPLETED'"))
        .containsExactly(record.id());
    assertThat(desk.holdersOf(TestPeer.list(1))).containsExactly(record.id());

    done.with("event", "stopped").announce();
    assertThat(pams.totals(admin()).get("uploaded").asLong()).isEqualTo(14);
    assertThat(pams.totals(admin()).get("completed_downloads").asLong()).isEqualTo(1);
    assertThat(pams.matching(admin(), "")).containsExactly("desk");
  }
}
