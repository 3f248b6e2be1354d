package org.skep.bittorrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.bittorrent.Client.endpoint;
import static org.skep.bittorrent.Client.peerId;
import static org.skep.bittorrent.Torrent.hex;
import static org.skep.omp.Overlay.KEY_HEADER;
import static org.skep.wire.Names.unique;
import static org.skep.wire.Replies.assertChallenged;
import static org.skep.wire.Replies.assertRefused;

import org.junit.jupiter.api.Test;
import org.skep.access.Token;
import org.skep.harness.Http;
import org.skep.harness.ServerTest;
import org.skep.omp.Overlay;
import org.skep.vocabulary.Role;

/** Closed content reaches stock clients through a key in the announce URL. */
class ClosedTorrentIT extends ServerTest {
  private static final String KEY = "royal-jelly";

  private final String first = unique("first");
  private final String second = unique("second");

  @Test
  void onlyThoseAdmittedGetTheTorrent() {
    String torrent = publish(Overlay.listed(admin(), first)) + "/torrent";

    assertChallenged(anonymous().get(torrent));
    assertRefused(user(second, Role.PEER).get(torrent), 403);
    user(first, Role.PEER).get(torrent).expect(200);
  }

  @Test
  void eachDownloadHasItsOwnPasskeyToTheSameSwarm() {
    String entry = publish(Overlay.listed(admin(), first));
    Http member = user(first, Role.PEER);

    Torrent one = Torrent.download(member, entry);
    Torrent other = Torrent.download(member, entry);

    assertThat(one.announcePath())
        .startsWith("/announce?passkey=")
        .isNotEqualTo(other.announcePath());
    client(one, 1).announce();
    assertThat(client(other, 2).peers()).containsExactly(endpoint(1));
    assertThat(one.counts(anonymous())).containsExactly(0L, 2L, 0L);
  }

  @Test
  void aMissingWrongOrForeignPasskeyOpensNothing() {
    Torrent torrent = withKey(publish(Overlay.keyed(admin(), KEY)));
    Torrent foreign = withKey(publish(Overlay.keyed(admin(), KEY)));
    Client client = client(torrent, 1);

    assertThat(client.at("/announce").failure()).contains("passkey");
    assertThat(client.at("/announce?passkey=guess").failure()).contains("passkey");
    assertThat(client.at(foreign.announcePath()).failure()).contains("passkey");
    assertThat(anonymous().get("/scrape?info_hash=" + Torrent.escaped(torrent.infoHash())).text())
        .doesNotContain("incomplete");
    client.announce();
  }

  @Test
  void anEntrysOwnKeyClosesItsSwarmToo() {
    String entry =
        Torrent.entryOn(Overlay.open(admin()))
            .with("{\"auth\": {\"closed\": \"KEY\", \"key\": \"%s\"}}".formatted(KEY))
            .register(admin());
    Client client = client(withKey(entry), 1);

    assertChallenged(anonymous().get(entry + "/torrent"));
    assertThat(client.at("/announce").failure()).contains("passkey");
    client.announce();
  }

  @Test
  void aPasskeyDiesWithItsToken() {
    String entry = publish(Overlay.listed(admin(), first));
    Token token = Token.issue(admin(), first, "peer");
    Client client = client(Torrent.download(token.on(anonymous()), entry), 1);
    client.announce();

    admin().delete(token.path()).expect(200);

    assertThat(client.failure()).contains("passkey");
  }

  @Test
  void strikingAUserFromTheListEndsItsPasskeyAndItsMembership() {
    Overlay overlay = Overlay.listed(admin(), first, second);
    String entry = publish(overlay);
    Client kept = client(Torrent.download(user(first, Role.PEER), entry), 1);
    Client struck = client(Torrent.download(user(second, Role.PEER), entry), 2);
    kept.announce();
    struck.announce();

    overlay.update(admin(), Overlay.listing(first)).expect(200);

    assertThat(overlay.members(admin())).containsExactly(hex(peerId(1)));
    assertThat(struck.failure()).contains("passkey");
    assertThat(kept.peers()).isEmpty();
  }

  @Test
  void aNewOverlayKeyEndsThePasskeysOfTheOldOne() {
    Overlay overlay = Overlay.keyed(admin(), KEY);
    Client client = client(withKey(publish(overlay)), 1);
    client.announce();

    overlay.update(admin(), Overlay.keyedBy("beeswax")).expect(200);

    assertThat(client.failure()).contains("passkey");
    assertThat(overlay.members(admin())).isEmpty();
  }

  @Test
  void withoutAnonymousRolesEvenOpenContentGoesByPasskey() {
    String entry = publish(Overlay.open(admin()));
    setting("skep.anonymous-roles", "none");
    Client client = client(Torrent.download(user(first, Role.PEER), entry), 1);

    assertThat(client.at("/announce").failure()).isNotBlank();
    client.announce();
  }

  private String publish(Overlay overlay) {
    return Torrent.entryOn(overlay).register(admin());
  }

  private Torrent withKey(String entry) {
    return Torrent.download(anonymous().header(KEY_HEADER, KEY), entry);
  }

  private Client client(Torrent torrent, int n) {
    return Client.leech(anonymous(), torrent, n);
  }
}
