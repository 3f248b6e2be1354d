package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.cli.publish.Published;
import org.skep.protocol.admin.IssuedToken;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.ContentSummary;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.PeerId;

class CommandsIT extends InteropTest {
  @Test
  void publishesListsAndUnpublishes() throws Exception {
    Published published = skep.publish(randomFile("report.pdf", 20_000), "--title", "Årsrapport");

    OverlayInformation overlay = client.overlays().get(published.overlayId());
    assertThat(overlay.indexUrl())
        .isEqualTo(published.indexUrl())
        .isEqualTo(base() + "/ixs/" + published.contentId());
    assertThat(overlay.pamConf().enabled()).isTrue();
    assertThat(client.contents().get(published.contentId()).infoHash())
        .isEqualTo(published.infoHash());
    assertThat(skep.run("list").succeeded().out())
        .containsPattern(published.contentId() + " +" + skep.user() + " +Årsrapport");
    assertThat(skep.run("list", "--json").asList(ContentSummary.class))
        .contains(
            new ContentSummary(
                1,
                "Årsrapport",
                published.contentId(),
                new PeerId(skep.user()),
                published.overlayId()));

    skep.run("unpublish", published.contentId()).succeeded();

    assertNothingIsRegistered();
    Cli.Outcome again = skep.run("unpublish", published.contentId());
    assertThat(again.status()).isOne();
    assertThat(again.err()).hasLineCount(1).contains(published.contentId().value(), "404");
  }

  @Test
  void tellsHowToSeedAndDownload() throws Exception {
    Cli.Outcome outcome =
        skep.run("publish", randomFile("it's here/file", 1), "--no-upload").succeeded();

    assertThat(outcome.out())
        .contains("aria2c --check-integrity", "--dir='" + work + "/it'\\''s here'", "/torrent");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void withoutAnEdgeItNamesTheWayOutAndLeavesNothing() throws Exception {
    Cli.Outcome outcome = skep.run("publish", randomFile("file", 1));

    assertThat(outcome.status()).isOne();
    assertThat(outcome.err()).hasLineCount(1).contains("no edge", "--no-upload");
    assertNothingIsRegistered();
  }

  @Test
  void anOverlayOutlivesOneOfItsTwoEntries() throws Exception {
    Published first = skep.publish(randomFile("file", 1));
    OverlayContent entry = client.contents().get(first.contentId());
    ContentId second = client.contents().register(entry).contentId();

    skep.run("unpublish", first.contentId()).succeeded();
    assertThat(client.overlays().ownedBy(new PeerId(skep.user())))
        .containsExactly(first.overlayId());
    skep.run("unpublish", second).succeeded();
    assertNothingIsRegistered();
  }

  @ParameterizedTest
  @CsvSource({
    "POST /ixs,false",
    "POST /ixs,true",
    "PUT /overlay_networks/.*,false",
    "GET /ixs/.*/torrent,false"
  })
  void aFailedPublishLeavesNothing(String request, boolean carriedOut) throws Exception {
    Path torrent = work.resolve("saved.torrent");
    try (FaultyProxy proxy = FaultyProxy.failing(base(), request, carriedOut)) {
      Cli.Outcome outcome =
          skep.with("SKEP_URL", proxy.url())
              .run("publish", randomFile("file", 1), "--no-upload", "--torrent", torrent);

      assertThat(outcome.status()).isOne();
      assertThat(outcome.out()).isEmpty();
      assertThat(outcome.err()).hasLineCount(1).contains(FaultyProxy.REASON);
    }
    assertThat(torrent).doesNotExist();
    assertNothingIsRegistered();
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST /overlay_networks", "POST /ixs"})
  void aSignalLeavesNothing(String request) throws Exception {
    try (FaultyProxy proxy = FaultyProxy.holding(base(), request)) {
      Process publishing =
          skep.with("SKEP_URL", proxy.url()).start("publish", randomFile("file", 1));
      proxy.awaitHeld();
      assertThat(client.overlays().ownedBy(new PeerId(skep.user()))).hasSize(1);

      publishing.destroy();
      assertThat(publishing.waitFor(2, TimeUnit.SECONDS)).as("it left without the reply").isFalse();
      proxy.release();

      assertThat(skep.outcomeOf(publishing).status()).isNotZero();
    }
    assertNothingIsRegistered();
  }

  @Test
  void aTokenPublishesUntilItIsRevoked() throws Exception {
    Path file = randomFile("file", 1);
    String secret =
        skep.run("token", "create", skep.user(), "--role", "publisher").succeeded().out();
    assertThat(secret).matches("\\S+\\n");
    Cli publisher = skep.with("SKEP_TOKEN", secret);
    publisher.publish(file);
    assertThat(skep.run("token", "list").succeeded().out())
        .containsPattern("publisher .* " + skep.user())
        .doesNotContain(secret.strip());

    IssuedToken twin =
        skep.run("token", "create", skep.user(), "--role", "PEER", "--service-class", "2", "--json")
            .as(IssuedToken.class);
    assertThat(skep.run("token", "list").succeeded().out())
        .containsPattern(twin.id() + " +peer +2 ");
    assertThat(skep.with("SKEP_TOKEN", twin.token().value()).run("publish", file).err())
        .hasLineCount(1)
        .contains("403");
    assertThat(skep.run("token", "revoke", skep.user()).err())
        .contains("several tokens", twin.id().value());
    skep.run("token", "revoke", twin.id()).succeeded();
    skep.run("token", "revoke", skep.user()).succeeded();

    assertThat(publisher.run("publish", file).err()).hasLineCount(1).contains("401", "SKEP_TOKEN");
  }

  private void assertNothingIsRegistered() {
    PeerId owner = new PeerId(skep.user());
    assertThat(client.overlays().ownedBy(owner)).isEmpty();
    assertThat(client.contents().find(new ContentQuery(null, null, owner, null))).isEmpty();
  }
}
