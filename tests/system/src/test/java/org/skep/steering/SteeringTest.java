package org.skep.steering;

import static org.skep.wire.TestNames.escaped;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.skep.bittorrent.Client;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.ServerTest;
import org.skep.pamp.Pams;
import org.skep.pamp.TestPeer;

/** Four sites on loopback subnets, and a torrent. North and east share a region. */
abstract class SteeringTest extends ServerTest {
  static final String HQ = "127.20.0.";
  static final String NORTH = "127.20.1.";
  static final String EAST = "127.20.2.";
  static final String FAR = "127.20.3.";
  static final String NOWHERE = "127.20.9.";

  private static final String HEADER = "subnet,site,region\n";

  Pams pams;
  String entry;
  private TestTorrent torrent;

  @BeforeEach
  final void setSites() {
    putSites(
        """
        127.20.0.0/24,hq,centre
        127.20.1.0/24,north,coast
        127.20.2.0/24,east,coast
        127.20.3.0/24,far,islands
        """);
    pams = Pams.local(admin(), "'expires': 600");
    entry = TestTorrent.entryOn(pams.overlay()).register(admin());
    torrent = TestTorrent.download(admin(), entry);
  }

  @AfterEach
  final void clearSites() {
    putSites("");
  }

  /** An OMP peer that has not joined yet. */
  final TestPeer peer(String id, String address) {
    return pams.peer(anonymous().from(address), id);
  }

  final TestPeer downloader(String id, String address) {
    return peer(id, address).joined();
  }

  final TestPeer seed(String id, String address) {
    TestPeer seed = peer(id, address).joined().registered().reports("'left': 0");
    seed.renew();
    return seed;
  }

  /** A BitTorrent client at host n of a site, on port 7000 + n. */
  final Client client(String site, int n) {
    return Client.leech(anonymous(), torrent, n).over(anonymous().from(site + n));
  }

  final String explanationOf(String peer) {
    return "/admin/overlays/" + pams.id() + "/peers/" + escaped(peer) + "/explanation";
  }

  static String endpoint(String site, int n) {
    return site + n + ":" + (7000 + n);
  }

  final void putSites(String rows) {
    admin().header("Content-Type", "text/csv").put("/admin/sites", HEADER + rows).expect(200);
  }
}
