package org.skep.bittorrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.omp.TestOverlay.KEY_HEADER;
import static org.skep.wire.TestNames.unique;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.access.TestToken;
import org.skep.harness.Http;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;

/** What the database holds of a swarm, and for how long. */
class StorageIT extends ServerTest {

  @Test
  void aMembershipLastsTwoAndAHalfIntervalsWhateverTheOverlaySays() throws SQLException {
    TestOverlay overlay = TestOverlay.expiring(admin(), 1);
    setting("skep.tracker.interval", "1000");

    Bencoded reply = Client.leech(anonymous(), publishOn(overlay), 1).announce();

    assertThat(reply.get("interval").number()).isEqualTo(1000);
    assertThat(
            text(
                "select lease_seconds from membership where overlay_id = '%s'"
                    .formatted(overlay.id())))
        .isEqualTo("2500");
  }

  @Test
  void aSilentClientLapsesButItsDownloadStaysCounted() {
    TestTorrent torrent = publishOn(TestOverlay.open(admin()));
    Client client = Client.leech(anonymous(), torrent, 1);
    client.announce();
    setting("skep.tracker.interval", "1");

    client.with("left", 0).with("event", "completed").announce();

    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(() -> assertThat(torrent.counts(anonymous())).containsExactly(0L, 0L, 1L));
  }

  @Test
  void noTableHoldsASecretAsItWasSent() throws SQLException {
    String name = unique("maker");
    String overlayKey = unique("overlay-key");
    String clientKey = unique("client-key");
    TestToken token = TestToken.issue(admin(), name, "publisher");
    Http owner = token.on(anonymous()).header(KEY_HEADER, overlayKey);
    String entry =
        TestTorrent.entryOn(TestOverlay.keyed(owner, overlayKey))
            .with("{\"auth\": {\"closed\": \"KEY\", \"key\": \"%s\"}}".formatted(overlayKey))
            .register(owner);
    TestTorrent closed = TestTorrent.download(owner, entry);
    Client.seed(anonymous(), closed, 1).announce();
    Client.seed(anonymous(), publishOn(TestOverlay.open(owner)), 2)
        .with("key", clientKey)
        .announce();
    String passkey = closed.announcePath().substring("/announce?passkey=".length());

    String everything = text("select schema_to_xml(current_schema, false, false, '')");

    assertThat(everything.contains(name)).as("the dump has this test's rows").isTrue();
    assertThat(List.of(token.secret(), adminToken(), overlayKey, clientKey, passkey))
        .noneMatch(everything::contains);
  }

  private TestTorrent publishOn(TestOverlay overlay) {
    return TestTorrent.download(anonymous(), TestTorrent.entryOn(overlay).register(admin()));
  }

  private String text(String query) throws SQLException {
    try (Connection database = database();
        Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      assertThat(rows.next()).isTrue();
      return rows.getString(1);
    }
  }
}
