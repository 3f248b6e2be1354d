package org.skep.edge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.cli.publish.Published;
import org.skep.harness.FreePorts;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Programs;
import org.skep.interop.Aria2;
import org.skep.interop.Libtorrent;
import org.skep.interop.PeerSetup;
import org.skep.interop.RunningPeer;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.orcp.ReservationStatus;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;

/** PEER, UPLOAD and DOWNLOAD of X.609.2 8.1.3.1, ordered from the server and with real bytes. */
class UsageCasesIT extends EdgeTest {
  private static final int FRAGMENT = 16 << 10;

  @TempDir static Path home;
  private static EdgeProcess edge;

  @BeforeEach
  void startEdge() throws Exception {
    setting("skep.broker.usage-period", "1");
    if (edge == null) {
      edge = EdgeProcess.start(home, base(), adminToken());
    }
  }

  @AfterAll
  static void stopEdge() throws Exception {
    if (edge != null) {
      edge.close();
    }
  }

  @Test
  void aVirtualPeerOutlastsTheSeed() throws Exception {
    Path file = randomFile("source/file", 2 << 20);
    Path torrent = work.resolve("torrent");
    Published content = skep.publish(file, "--torrent", torrent);
    try (RunningPeer seed = seed(torrent, file)) {
      allocate(edge, content, "PEER", Map.of());
      awaitComplete(content, edge);
    }

    try (RunningPeer leech =
        Libtorrent.start(torrent, PeerSetup.in(work.resolve("leech"), "127.0.0.12"))) {
      assertThat(leech.awaitComplete().folder().resolve("file")).hasSameBinaryContentAs(file);
    }
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> {
              ReservationStatus usage = reservationsOf(content).get(0).status();
              assertThat(usage.downloaded().doubleValue()).isBetween(2.0, 2.2);
              assertThat(usage.uploaded().doubleValue()).isBetween(2.0, 2.2);
            });
  }

  @Test
  void anUploadKeepsWhatIsRightAndGoesOnFromThere() throws Exception {
    Path file = randomFile("file", 100 * FRAGMENT + 7);
    Published content = skep.publish(file);
    Reserved upload = allocate(edge, content, "UPLOAD", Map.of());
    byte[] spoiled = Files.readAllBytes(file);
    spoiled[3 * FRAGMENT + 1] ^= 1;

    Http link = upload.linkHost();
    assertThat(link.put(upload.linkPath(), spoiled).expect(422).text()).contains("fragment 3");
    link.put(upload.linkPath(), new byte[5]).expect(400);
    link.header("Content-Range", "bytes 99999-99999/*")
        .put(upload.linkPath(), new byte[1])
        .expect(416);
    link.get(upload.linkPath()).expect(405);

    edge.kill();
    edge.restart();
    assertThat(link.send("HEAD", upload.linkPath(), null).expect(200).header("Upload-Offset"))
        .hasValue(String.valueOf(3 * FRAGMENT));
    curl("-C", 3 * FRAGMENT, "-T", file, upload.link());

    awaitComplete(content, edge);
    try (Handshake peer = new Handshake("127.0.0.13", endpointOf(content, upload.id()), content)) {
      assertThat(peer.isAnswered()).isTrue();
      admin().delete(upload.atServer()).expect(200);
      peer.awaitEnd();
    }
    link.send("HEAD", upload.linkPath(), null).expect(404);
    assertThat(edge.log()).doesNotContain(upload.linkPath().substring("/links/".length()));
  }

  @Test
  void aDownloadIsFetchedAnnouncedAndServed() throws Exception {
    byte[] first = Files.readAllBytes(randomFile("source/album/a", 40_000));
    byte[] second = Files.readAllBytes(randomFile("source/album/b/å +1", 70_000));
    Path torrent = work.resolve("torrent");
    Published content = skep.publish(work.resolve("source/album"), "--torrent", torrent);
    CompletableFuture<String> notice = new CompletableFuture<>();
    HttpServer webhook = webhook(notice);
    try {
      String host = "127.0.0.1:" + webhook.getAddress().getPort();
      setting("skep.broker.allowed-hosts", host);
      Reserved download =
          allocate(
              edge,
              content,
              "DOWNLOAD",
              Map.of("notification_address", "http://" + host + "/done"));
      Http link = download.linkHost();
      assertThat(link.get(download.linkPath()).expect(503).header("Retry-After")).isPresent();

      try (RunningPeer seed = seed(torrent, work.resolve("source/album"))) {
        assertThat(notice.get(2, TimeUnit.MINUTES)).contains(download.link());
      }

      assertThat(link.get(download.linkPath()).expect(200).bytes())
          .startsWith(first)
          .endsWith(second)
          .hasSize(110_000);
      String path = download.linkPath() + "/album/b/%C3%A5%20+1";
      assertThat(link.get(path).expect(200).bytes()).isEqualTo(second);
      HttpReply part = link.header("Range", "bytes=10-19").get(path).expect(206);
      assertThat(part.bytes()).isEqualTo(Arrays.copyOfRange(second, 10, 20));
      assertThat(part.header("Content-Range")).hasValue("bytes 10-19/70000");
      link.header("Range", "bytes=70000-").get(path).expect(416);
      link.get(download.linkPath() + "/../edge.json").expect(404);
      link.get(download.linkPath() + "0").expect(404);
      String member = "/overlay_networks/" + content.overlayId() + "/peer/" + download.id();
      await().atMost(PATIENCE).until(() -> admin().get(member).status() == 404);
    } finally {
      webhook.stop(0);
    }
  }

  @Test
  void reservationsShareOneCopyUntilTheLastIsGone() throws Exception {
    Path file = randomFile("file", 20 << 20);
    Published content = skep.upload(file);
    List<Path> stored = storedBy(edge, content);
    assertThat(stored).isNotEmpty();
    ResourceStatus upload = reservationsOf(content).get(0);
    Reserved download = allocate(edge, content, "DOWNLOAD", Map.of());

    client.resources().release(edge.id(), upload.virtualPeerId());

    curl("-o", work.resolve("copy"), download.link());
    assertThat(work.resolve("copy")).hasSameBinaryContentAs(file);
    assertThat(storedBy(edge, content)).containsExactlyInAnyOrderElementsOf(stored);
    skep.run("unpublish", content.contentId()).succeeded();
    await().atMost(PATIENCE).until(() -> storedBy(edge, content).isEmpty());
  }

  @Test
  void twoReservationsOfOneContentAreOneSeedAndOneCopy() throws Exception {
    Published content = skep.upload(randomFile("file", 3 << 20));
    ResourceStatus upload = reservationsOf(content).get(0);
    Reserved second = allocate(edge, content, "PEER", Map.of());
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                reservationsOf(content).stream()
                    .allMatch(each -> Boolean.TRUE.equals(each.complete())));

    assertThat(client.overlays().peers(content.overlayId(), PeerListQuery.ANY).peers())
        .containsExactly(new PeerId(upload.virtualPeerId().value()));
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(client.resources().edges())
                    .filteredOn(each -> each.resourceId().equals(edge.id()))
                    .singleElement()
                    .satisfies(
                        each -> assertThat(each.used().storage()).isEqualByComparingTo("3")));

    client.resources().release(edge.id(), upload.virtualPeerId());

    PeerId heir = new PeerId(second.id());
    await()
        .atMost(PATIENCE)
        .until(() -> client.overlays().get(content.overlayId()).status().seeds() == 1);
    assertThat(client.activity().peer(content.overlayId(), heir).peer())
        .extracting(PeerIdentity::type, PeerIdentity::delegationId)
        .containsExactly("CS", new PeerId(skep.user()));
    skep.run("fetch", content.contentId(), "--out", work.resolve("out")).succeeded();
    assertThat(work.resolve("out/file")).hasSameBinaryContentAs(work.resolve("file"));
  }

  @Test
  void aLinkIsCutByReleaseAndByItsTrafficLimit() throws Exception {
    Published content = skep.upload(randomFile("file", 4 << 20));
    Map<String, Object> narrow = Map.of("uplink_bandwidth", 0.1, "num_connection", 1);
    Reserved slow = allocate(edge, content, "DOWNLOAD", Map.of("require", narrow));
    try (InputStream body = URI.create(slow.link()).toURL().openStream()) {
      slow.linkHost().get(slow.linkPath()).expect(503);
      admin().delete(slow.atServer()).expect(200);
      assertThat(body.readAllBytes().length).isLessThan(1 << 20);
    }

    Reserved capped =
        allocate(edge, content, "DOWNLOAD", Map.of("leave", Map.of("max_traffic", 1)));
    try (InputStream body = URI.create(capped.link()).toURL().openStream()) {
      assertThat(body.readAllBytes()).hasSize(1 << 20);
    }
    capped.linkHost().get(capped.linkPath()).expect(404);
    await().atMost(PATIENCE).until(() -> reservationsOf(content).size() == 1);
  }

  @Test
  void closedContentGoesOnlyToAMembersAddress() throws Exception {
    Path key = Files.writeString(work.resolve("key"), "open sesame");
    Published content = skep.upload(randomFile("file", 50_000), "--key-file", key);
    Endpoint seed = endpointOf(content, reservationsOf(content).get(0).virtualPeerId().value());
    Map<String, Object> join =
        Map.of(
            "peer_information",
                Map.of("peer_id", "member", "net_info", Map.of("port", FreePorts.one())),
            "auth_info", Map.of("auth-key", "open sesame"));
    anonymous()
        .from("127.0.0.21")
        .post("/overlay_networks/" + content.overlayId() + "/peer", join)
        .expect(200);

    try (Handshake stranger = new Handshake("127.0.0.22", seed, content);
        Handshake member = new Handshake("127.0.0.21", seed, content)) {
      assertThat(stranger.isAnswered()).isFalse();
      assertThat(member.isAnswered()).isTrue();
    }
  }

  private RunningPeer seed(Path torrent, Path content) throws IOException {
    return Aria2.start(torrent, PeerSetup.in(work.resolve("seed"), "127.0.0.11").seeding(content));
  }

  private static HttpServer webhook(CompletableFuture<String> notice) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/done",
        call -> {
          notice.complete(new String(call.getRequestBody().readAllBytes(), UTF_8));
          call.sendResponseHeaders(204, -1);
          call.close();
        });
    server.start();
    return server;
  }

  private static void curl(Object... arguments) throws Exception {
    Stream<Object> curl =
        Stream.of(Programs.require("curl"), "-q", "-fsS", "--noproxy", "*", "--max-time", 60);
    Process process =
        new ProcessBuilder(Stream.concat(curl, Stream.of(arguments)).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
