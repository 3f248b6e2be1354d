package org.skep.bittorrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.bittorrent.Client.endpoint;
import static org.skep.bittorrent.Client.peerId;
import static org.skep.bittorrent.TestTorrent.escaped;
import static org.skep.bittorrent.TestTorrent.hex;
import static org.skep.omp.TestOverlay.peersIn;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;
import org.skep.wire.Race;

/** The tracker: /announce and /scrape. */
class AnnounceIT extends ServerTest {
  private static final String UNKNOWN_HASH = TestTorrent.sha1("never registered");

  private TestOverlay overlay;
  private String entry;
  private TestTorrent torrent;

  @BeforeEach
  void publish() {
    overlay = TestOverlay.open(admin());
    entry = TestTorrent.entryOn(overlay).register(admin());
    torrent = TestTorrent.download(anonymous(), entry);
  }

  @Test
  void aClientIsGivenTheOthersTheCountsAndTheInterval() {
    assertThat(seed(1).with("event", "started").peers()).isEmpty();
    assertThat(leech(2).with("event", "started").peers()).containsExactly(endpoint(1));

    Bencoded reply = leech(3).announce();

    assertThat(reply.get("interval").number()).isEqualTo(300);
    assertThat(reply.get("complete").number()).isEqualTo(1);
    assertThat(reply.get("incomplete").number()).isEqualTo(2);
  }

  @Test
  void theDictionaryFormHasIdsUnlessTheClientDeclinesThem() {
    seed(1).announce();
    Client client = leech(2).with("compact", 0);

    assertThat(client.announce().get("peers").items())
        .singleElement()
        .satisfies(
            peer -> {
              assertThat(peer.get("ip").text()).isEqualTo("127.0.3.1");
              assertThat(peer.get("port").number()).isEqualTo(7001);
              assertThat(peer.get("peer id").raw()).isEqualTo(peerId(1));
            });
    assertThat(client.with("no_peer_id", 1).announce().get("peers").items().get(0).dictionary())
        .containsOnlyKeys("ip", "port");
  }

  @Test
  void aSeedIsGivenLeechesFirst() {
    seed(1).announce();
    leech(2).announce();

    assertThat(seed(3).peers()).containsExactly(endpoint(2), endpoint(1));
  }

  @Test
  void numwantLimitsTheListUpToTheServersOwnLimit() {
    IntStream.rangeClosed(1, 5).forEach(n -> seed(n).announce());
    setting("skep.limits.peers", "4");

    assertThat(leech(9).with("numwant", 0).peers()).isEmpty();
    assertThat(leech(9).with("numwant", 2).peers()).hasSize(2).doesNotHaveDuplicates();
    assertThat(leech(9).with("numwant", 1000).peers()).hasSize(4);
    assertThat(leech(9).with("numwant", -1).peers()).hasSize(4);
  }

  @Test
  void clientsAndOmpPeersShareOneSwarm() {
    seed(1).announce();

    HttpReply joined = overlay.join(anonymous().from("127.0.4.1"), "desk-1");

    assertThat(peersIn(joined)).containsExactly(hex(peerId(1)));
    assertThat(leech(2).peers()).containsExactlyInAnyOrder(endpoint(1), "127.0.4.1:7001");
    HttpReply query = anonymous().get(overlay.path());
    assertThat(query.at("/overlay_status/num-of-seed").asInt()).isEqualTo(1);
    assertThat(query.at("/overlay_status/num-of-leech").asInt()).isEqualTo(2);
  }

  @Test
  void anOmpPeerAtAnUnprovenAddressIsNotGivenToClientsElsewhere() {
    overlay.joinAt(anonymous().from("127.0.3.1"), "behind-nat", "192.0.2.8").expect(200);

    assertThat(leech(2).peers()).isEmpty();
    assertThat(leech(1).peers()).contains("192.0.2.8:7001");
  }

  @Test
  void aStoppedClientLeavesAndMaySaySoTwice() {
    seed(1).announce();

    seed(1).with("event", "stopped").announce();
    seed(1).with("event", "stopped").announce();

    assertThat(leech(2).peers()).isEmpty();
  }

  @Test
  void aDownloadIsCountedOnceAndOutlivesItsClient() {
    leech(1).with("event", "started").announce();

    Race.of(4, n -> seed(1).with("event", "completed").announce());
    seed(1).with("event", "completed").announce();
    seed(2).with("event", "started").announce();
    assertThat(torrent.counts(anonymous())).containsExactly(2L, 0L, 1L);

    seed(1).with("event", "stopped").announce();
    assertThat(torrent.counts(anonymous())).containsExactly(1L, 0L, 1L);

    seed(1).with("event", "completed").announce();
    assertThat(torrent.counts(anonymous())).containsExactly(2L, 0L, 1L);
  }

  @Test
  void aClientThatFinishesAndStopsAtOnceIsCounted() {
    leech(1).with("event", "started").announce();

    seed(1).with("event", "stopped").announce();

    assertThat(torrent.counts(anonymous())).containsExactly(0L, 0L, 1L);
  }

  @Test
  void identicalSimultaneousAnnouncesMakeOneMember() {
    Race.of(8, n -> leech(1).with("event", "started").announce());

    assertThat(torrent.counts(anonymous())).containsExactly(0L, 1L, 0L);
    assertThat(leech(2).peers()).containsExactly(endpoint(1));
  }

  @Test
  void aRestartedClientReplacesItsFormerSelf() {
    leech(1).announce();

    assertThat(leech(1).with("peer_id", peerId(77)).with("key", "fresh").peers()).isEmpty();

    assertThat(overlay.members(admin())).containsExactly(hex(peerId(77)));
  }

  @Test
  void simultaneousIdsAtOneEndpointLeaveOneMember() {
    Race.of(8, n -> leech(1).with("peer_id", peerId(n)).announce());

    assertThat(overlay.members(admin())).hasSize(1);
  }

  @Test
  void aClientMovesWithItsKeyAndNobodyElseCanMoveOrStopIt() {
    Http elsewhere = anonymous().from("127.0.4.9");
    leech(1).announce();
    Client impostor = leech(1).over(elsewhere).with("key", "guess");

    assertThat(impostor.failure()).isNotBlank();
    assertThat(impostor.with("event", "stopped").failure()).isNotBlank();
    assertThat(leech(2).peers()).containsExactly(endpoint(1));

    leech(1).over(elsewhere).announce();
    assertThat(leech(2).peers()).containsExactly("127.0.4.9:7001");
  }

  @Test
  void aClientWithoutAKeyIsKnownByItsAddress() {
    Client keyless = leech(1).without("key");
    keyless.announce();

    keyless.announce();

    assertThat(keyless.over(anonymous().from("127.0.4.9")).failure()).isNotBlank();
  }

  @Test
  void neitherTheIpParameterNorAnUntrustedHeaderSetsTheAddress() {
    Http forwarded = anonymous().from("127.0.3.1").header("X-Forwarded-For", "192.0.2.7");

    leech(1).over(forwarded).with("ip", "192.0.2.8").with("ipv6", "2001:db8::8").announce();

    assertThat(leech(2).peers()).containsExactly(endpoint(1));
  }

  @Test
  void aTrustedProxyIsBelievedOnlyAboutItsOwnClient() {
    setting("skep.trusted-proxies", "127.0.0.1");

    leech(1).over(proxyFor("198.51.100.1, 192.0.2.7")).announce();

    assertThat(leech(2).peers()).containsExactly("192.0.2.7:7001");
  }

  @Test
  void aClientOnBothIpVersionsIsOneMemberWithTwoEndpoints() {
    setting("skep.trusted-proxies", "127.0.0.1");

    seed(1).announce();
    seed(1).over(proxyFor("2001:db8::1")).announce();

    assertThat(torrent.counts(anonymous())).containsExactly(1L, 0L, 0L);
    assertThat(leech(2).over(proxyFor("2001:db8::2")).peers())
        .containsExactly(endpoint(1), "2001:db8:0:0:0:0:0:1:7001");
  }

  @ParameterizedTest
  @CsvSource({
    "info_hash, short, '20,5'",
    "peer_id, twenty-one-characters, '20,21'",
    "port, 0, 65535",
    "port, 65536, 65536",
    "left, -1, -1",
    "uploaded, lots, lots",
    "downloaded, 99999999999999999999, 99999999999999999999"
  })
  void aFailureNamesTheParameterWhatWasExpectedAndWhatCame(String name, String value, String said) {
    assertThat(leech(1).with(name, value).failure()).contains(name).contains(said.split(","));

    assertThat(overlay.members(admin())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"info_hash", "peer_id", "port"})
  void aMissingParameterIsNamed(String name) {
    assertThat(leech(1).without(name).failure()).contains(name);
  }

  @Test
  void aHashThatIsUnknownOrNoLongerPublishedIsRefused() {
    assertThat(leech(1).with("info_hash", UNKNOWN_HASH).failure()).contains(hex(UNKNOWN_HASH));

    admin().delete(entry).expect(200);

    assertThat(leech(1).failure()).contains(hex(torrent.infoHash()));
  }

  @Test
  void theTorrentOfATerminatedOverlayIsRefused() {
    admin().delete(overlay.path()).expect(200);

    assertThat(leech(1).failure()).isNotBlank();
  }

  @Test
  void aScrapeAnswersForEachKnownHashAndNeedsAtLeastOne() {
    TestTorrent other =
        TestTorrent.download(
            anonymous(), TestTorrent.entryOn(TestOverlay.open(admin())).register(admin()));
    String query =
        "/scrape?info_hash=%s&info_hash=%s&info_hash=%s"
            .formatted(
                escaped(torrent.infoHash()), escaped(UNKNOWN_HASH), escaped(other.infoHash()));

    assertThat(Bencoded.read(anonymous().get(query).expect(200).bytes()).get("files").dictionary())
        .containsOnlyKeys(torrent.infoHash(), other.infoHash());
    Bencoded bare = Bencoded.read(anonymous().get("/scrape").expect(200).bytes());
    assertThat(bare.get("failure reason").text()).contains("info_hash");
  }

  private Client leech(int n) {
    return Client.leech(anonymous(), torrent, n);
  }

  private Client seed(int n) {
    return Client.seed(anonymous(), torrent, n);
  }

  private Http proxyFor(String addresses) {
    return anonymous().from("127.0.0.1").header("X-Forwarded-For", addresses);
  }
}
