package org.skep.bittorrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.bittorrent.Client.endpoint;
import static org.skep.bittorrent.Client.peerId;
import static org.skep.bittorrent.TestTorrent.hex;
import static org.skep.omp.TestOverlay.KEY_HEADER;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.TestNames.unique;

import org.junit.jupiter.api.Test;
import org.skep.access.TestToken;
import org.skep.harness.Http;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;
import org.skep.vocabulary.Role;

/** Closed content reaches stock clients through a key in the announce URL. */
class ClosedTorrentIT extends ServerTest {
  private static final String KEY = "royal-jelly";

  private final String first = unique("first");
  private final String second = unique("second");

  @Test
  void onlyThoseAdmittedGetTheTorrent() {
    String torrent = publish(TestOverlay.listed(admin(), first)) + "/torrent";

    assertChallenged(anonymous().get(torrent));
    assertRefused(user(second, Role.PEER).get(torrent), 403);
    user(first, Role.PEER).get(torrent).expect(200);
  }

  @Test
  void eachDownloadHasItsOwnPasskeyToTheSameSwarm() {
    String entry = publish(TestOverlay.listed(admin(), first));
    Http member = user(first, Role.PEER);

    TestTorrent one = TestTorrent.download(member, entry);
    TestTorrent other = TestTorrent.download(member, entry);

    assertThat(one.announcePath())
        .startsWith("/announce?passkey=")
        .isNotEqualTo(other.announcePath());
    client(one, 1).announce();
    assertThat(client(other, 2).peers()).containsExactly(endpoint(1));
    assertThat(one.counts(anonymous())).containsExactly(0L, 2L, 0L);
  }

  @Test
  void aMissingWrongOrForeignPasskeyOpensNothing() {
    TestTorrent torrent = withKey(publish(TestOverlay.keyed(admin(), KEY)));
    TestTorrent foreign = withKey(publish(TestOverlay.keyed(admin(), KEY)));
    Client client = client(torrent, 1);

    assertThat(client.at("/announce").failure()).contains("passkey");
    assertThat(client.at("/announce?passkey=guess").failure()).contains("passkey");
    assertThat(client.at(foreign.announcePath()).failure()).contains("passkey");
    assertThat(
            anonymous().get("/scrape?info_hash=" + TestTorrent.escaped(torrent.infoHash())).text())
        .doesNotContain("incomplete");
    client.announce();
  }

  @Test
  void anEntrysOwnKeyClosesItsSwarmToo() {
    String entry =
        TestTorrent.entryOn(TestOverlay.open(admin()))
            .with("{\"auth\": {\"closed\": \"KEY\", \"key\": \"%s\"}}".formatted(KEY))
            .register(admin());
    Client client = client(withKey(entry), 1);

    assertChallenged(anonymous().get(entry + "/torrent"));
    assertThat(client.at("/announce").failure()).contains("passkey");
    client.announce();
  }

  @Test
  void aPasskeyDiesWithItsToken() {
    String entry = publish(TestOverlay.listed(admin(), first));
    TestToken token = TestToken.issue(admin(), first, "peer");
    Client client = client(TestTorrent.download(token.on(anonymous()), entry), 1);
    client.announce();

    admin().delete(token.path()).expect(200);

    assertThat(client.failure()).contains("passkey");
  }

  @Test
  void strikingAUserFromTheListEndsItsPasskeyAndItsMembership() {
    TestOverlay overlay = TestOverlay.listed(admin(), first, second);
    String entry = publish(overlay);
    Client kept = client(TestTorrent.download(user(first, Role.PEER), entry), 1);
    Client struck = client(TestTorrent.download(user(second, Role.PEER), entry), 2);
    kept.announce();
    struck.announce();

    overlay.update(admin(), TestOverlay.listing(first)).expect(200);

    assertThat(overlay.members(admin())).containsExactly(hex(peerId(1)));
    assertThat(struck.failure()).contains("passkey");
    assertThat(kept.peers()).isEmpty();
  }

  @Test
  void aNewOverlayKeyEndsThePasskeysOfTheOldOne() {
    TestOverlay overlay = TestOverlay.keyed(admin(), KEY);
    Client client = client(withKey(publish(overlay)), 1);
    client.announce();

    overlay.update(admin(), TestOverlay.keyedBy("beeswax")).expect(200);

    assertThat(client.failure()).contains("passkey");
    assertThat(overlay.members(admin())).isEmpty();
  }

  @Test
  void withoutAnonymousRolesEvenOpenContentGoesByPasskey() {
    String entry = publish(TestOverlay.open(admin()));
    setting("skep.anonymous-roles", "none");
    Client client = client(TestTorrent.download(user(first, Role.PEER), entry), 1);

    assertThat(client.at("/announce").failure()).isNotBlank();
    client.announce();
  }

  private String publish(TestOverlay overlay) {
    return TestTorrent.entryOn(overlay).register(admin());
  }

  private TestTorrent withKey(String entry) {
    return TestTorrent.download(anonymous().header(KEY_HEADER, KEY), entry);
  }

  private Client client(TestTorrent torrent, int n) {
    return Client.leech(anonymous(), torrent, n);
  }
}
