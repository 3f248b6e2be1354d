package org.skep.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.harness.Served;
import org.skep.interop.Cli;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.ocmp.ContentSummary;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.SiteName;

/** Today's server on {@link ReleasedData}, and what its users expect to find there. */
final class UpgradedServer {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String EDGE_ID = "bbbff8da-5518-42eb-a166-b28e9c3b1e45";

  /** What the release derived. The torrents that users have saved name these. */
  private static final Map<String, String> INFO_HASHES =
      Map.of(
          "notice.txt", "5b773457802e715252918eebb1a7079c01fef26a",
          "handbook", "349752c99126c7d32a516a40bf4834e8dfd56893",
          "grades.csv", "bd3adbe573a312b3353c620a3c1b4225c22c7d4a",
          "drivers.txt", "bf04c37a845b4eb728c6c127f05084c2915e0d35",
          "serials.txt", "fd338934e7b98b1ca0ee12a882a9164a362fb827");

  private final Served served;
  private final Path work;
  private final SkepClient admin;

  UpgradedServer(Served served, Path work) throws IOException {
    this.served = served;
    this.work = work;
    admin = SkepClient.of(served.url()).withToken(new Secret(served.adminToken()));
  }

  void assertKeepsItsSitesAndItsEdge() {
    assertThat(admin.sites().siteOf(new IpAddress("127.41.0.9"))).hasValue(new SiteName("oslo"));
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(INFO_HASHES.keySet())
                    .allSatisfy(
                        title ->
                            assertThat(reservationsOf(title))
                                .singleElement()
                                .satisfies(
                                    status -> {
                                      assertThat(status.resourceId().value()).isEqualTo(EDGE_ID);
                                      assertThat(status.state()).isEqualTo("ACTIVE");
                                      assertThat(status.complete()).isTrue();
                                    })));
  }

  void assertFetchGetsEachContent() throws Exception {
    Path out = work.resolve("fetched");
    for (String title : List.of("notice.txt", "handbook", "drivers.txt")) {
      fetch("", title, out).succeeded();
    }
    for (String file :
        List.of("notice.txt", "handbook/index.txt", "handbook/sites/oslo.txt", "drivers.txt")) {
      assertThat(out.resolve(file)).hasSameBinaryContentAs(ReleasedData.published(file));
    }
  }

  /** The upload's link is the one that the release gave out, and the download's is new. */
  void assertLinksWork() throws IOException {
    byte[] original = Files.readAllBytes(ReleasedData.published("serials.txt"));
    URI upload = URI.create(reservationsOf("serials.txt").get(0).link().value());
    assertThat(upload.getPath())
        .isEqualTo("/links/6c4e3a87cc32423ca32dac4eee0150873821b4ed1eb09445");
    assertThat(
            Http.to(upload)
                .send("HEAD", upload.getPath(), null)
                .expect(200)
                .header("Upload-Offset"))
        .hasValue(String.valueOf(original.length));

    Map<String, String> order =
        Map.of(
            "action_type",
            "DOWNLOAD",
            "index_url",
            admin.contents().indexUrl(idOf("serials.txt")).toString());
    URI download =
        URI.create(
            served.admin().post("/oms/resources", order).expect(200).at("/link_address").asText());
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(Http.to(download).get(download.getPath()).expect(200).bytes())
                    .isEqualTo(original));
  }

  void assertClosedContentStaysClosed() throws Exception {
    Path copy = work.resolve("closed/grades.csv");
    assertThat(fetch("", "grades.csv", copy.getParent()).status()).isOne();
    assertThat(copy).doesNotExist();

    fetch(ReleasedData.tokenOfAda(), "grades.csv", copy.getParent()).succeeded();
    assertThat(copy).hasSameBinaryContentAs(ReleasedData.published("grades.csv"));
  }

  /** The hash is taken of the torrent that is served today, and not read from the database. */
  void assertTorrentsKeepTheirInfoHashes() throws IOException {
    Http http = served.admin();
    INFO_HASHES.forEach(
        (title, hash) ->
            assertThat(
                    TestTorrent.hex(TestTorrent.download(http, "/ixs/" + idOf(title)).infoHash()))
                .as(title)
                .isEqualTo(hash));
  }

  void assertResumes(Path unfinished) throws Exception {
    assertThat(fetch("", "serials.txt", unfinished).succeeded().err()).contains("resuming with");

    assertThat(unfinished.resolve("serials.txt"))
        .hasSameBinaryContentAs(ReleasedData.published("serials.txt"));
    assertThat(unfinished.toFile().list()).containsExactly("serials.txt");
  }

  /** An empty token is none. */
  private Cli.Outcome fetch(String token, String title, Path out) throws Exception {
    return Cli.of(work, served.url(), token).run("fetch", idOf(title), "--out", out);
  }

  private List<ResourceStatus> reservationsOf(String title) {
    return admin.resources().reservationsOf(idOf(title));
  }

  private ContentId idOf(String title) {
    return admin.contents().list().stream()
        .filter(entry -> entry.title().equals(title))
        .map(ContentSummary::contentId)
        .findFirst()
        .orElseThrow();
  }
}
