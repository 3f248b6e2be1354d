package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.cli.publish.Published;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.OverlayStatus;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Published content moves between stock clients that know of each other only through Skep. */
class TransferIT extends InteropTest {
  private Path torrent;

  @BeforeEach
  void nameTheTorrent() {
    torrent = work.resolve("published.torrent");
  }

  @Test
  void aria2DeliversALargeFile() throws Exception {
    Path modules = Path.of(System.getProperty("java.home"), "lib", "modules");
    // A copy, because a client opens what it seeds for writing.
    Path file =
        Files.copy(modules, Files.createDirectories(work.resolve("source")).resolve("modules"));
    Published published = skep.publish(file, "--torrent", torrent);

    try (RunningPeer seed = Aria2.start(torrent, peer(1).seeding(file))) {
      seed.awaitComplete();
      awaitSwarm(published, 1, 0);
      try (RunningPeer leech = Aria2.start(torrent, peer(2))) {
        assertThat(Files.mismatch(modules, leech.awaitComplete().folder().resolve("modules")))
            .isEqualTo(-1);
      }
    }
  }

  @Test
  void aria2AndLibtorrentDeliverAFolder() throws Exception {
    Path folder = awkwardFolder();
    Map<Path, String> original = filesIn(folder.getParent());
    // Under this locale Java cannot decode the names, which must arrive whole all the same.
    Published published = skep.with("LC_ALL", "C").publish(folder, "--torrent", torrent);

    try (RunningPeer seed = Aria2.start(torrent, peer(1).seeding(folder))) {
      seed.awaitComplete();
      awaitSwarm(published, 1, 0);
      try (RunningPeer aria2 = Aria2.start(torrent, peer(2))) {
        assertThat(filesIn(aria2.awaitComplete().folder())).isEqualTo(original);
      }
      try (RunningPeer libtorrent = Libtorrent.start(torrent, peer(3))) {
        assertThat(filesIn(libtorrent.awaitComplete().folder())).isEqualTo(original);
      }
    }
  }

  @Test
  void transmissionFindsASeedThroughTheTracker() throws Exception {
    setting("skep.trusted-proxies", "127.0.0.1");
    Path folder = awkwardFolder();
    Map<Path, String> original = filesIn(folder.getParent());
    Published published = skep.publish(folder, "--torrent", torrent);

    try (IsolatedNetwork network = IsolatedNetwork.withTrackerAt(base());
        RunningPeer seed =
            Aria2.start(torrent, network.peer(work.resolve("seed"), 11).seeding(folder))) {
      seed.awaitComplete();
      awaitSwarm(published, 1, 0);
      try (RunningPeer leech =
          Transmission.start(torrent, network.peer(work.resolve("leech"), 12))) {
        Map<Path, String> received = filesIn(leech.awaitComplete().folder());
        // Transmission 3.00 creates no empty file, whoever made the torrent.
        original.keySet().stream()
            .filter(file -> file.toString().endsWith("empty"))
            .forEach(file -> received.putIfAbsent(file, digest(new byte[0])));
        assertThat(received).isEqualTo(original);
      }
    }
  }

  @Test
  void aSeedFindsTransmissionThroughTheTracker() throws Exception {
    Path file = randomFile("source/file", 300_000);
    Published published = skep.publish(file, "--torrent", torrent);

    try (RunningPeer leech = Transmission.start(torrent, peer(1))) {
      awaitSwarm(published, 0, 1);
      try (RunningPeer seed = Libtorrent.start(torrent, peer(2).seeding(file))) {
        seed.awaitComplete();
        assertThat(leech.awaitComplete().folder().resolve("file")).hasSameBinaryContentAs(file);
      }
    }
  }

  @Test
  void theOverlayShowsSeedsAndLeeches() throws Exception {
    Path file = randomFile("source/file", 8 << 20);
    Published published = skep.publish(file, "--torrent", torrent);
    awaitSwarm(published, 0, 0);

    try (RunningPeer seed = Aria2.start(torrent, peer(1).seeding(file).limitedTo(1024));
        RunningPeer first = Aria2.start(torrent, peer(2));
        RunningPeer second = Libtorrent.start(torrent, peer(3))) {
      awaitSwarm(published, 1, 2);
      seed.awaitComplete();
      assertThat(List.of(first, second)).noneMatch(RunningPeer::isComplete);
    }
  }

  @Test
  void aListedUserDownloadsClosedContentWithATorrentOfTheirOwn() throws Exception {
    String guest = "guest-" + UUID.randomUUID();
    Path file = randomFile("source/file", 300_000);
    Cli publisher = skep.with("SKEP_TOKEN", token(skep.user(), Role.PUBLISHER).value());
    Published published =
        publisher.publish(file, "--allow", "nobody," + guest, "--torrent", torrent);

    assertRefused(SkepClient.of(base()), published, 401);
    assertRefused(client.withToken(token("other-" + guest, Role.PEER)), published, 403);
    assertDelivered(file, published, client.withToken(token(guest, Role.PEER)));
  }

  @Test
  void theHolderOfTheKeyDownloadsKeyedContent() throws Exception {
    Path file = randomFile("source/file", 300_000);
    Path keyFile = Files.writeString(work.resolve("key"), "clé 100%\n");
    Published published = skep.publish(file, "--key-file", keyFile, "--torrent", torrent);

    assertRefused(SkepClient.of(base()).withOverlayKey(new Secret("wrong")), published, 401);
    assertDelivered(file, published, SkepClient.of(base()).withOverlayKey(new Secret("clé 100%")));
  }

  private static void assertRefused(SkepClient caller, Published published, int status) {
    assertThatExceptionOfType(SkepException.class)
        .isThrownBy(() -> caller.contents().torrent(published.contentId()))
        .extracting(SkepException::status)
        .isEqualTo(status);
  }

  private void assertDelivered(Path file, Published published, SkepClient guest)
      throws IOException {
    Path own =
        Files.write(work.resolve("guest.torrent"), guest.contents().torrent(published.contentId()));
    assertThat(Files.mismatch(own, torrent)).as("the announce keys differ").isNotNegative();
    assertThat(Files.getPosixFilePermissions(torrent))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));

    try (RunningPeer seed = Aria2.start(torrent, peer(1).seeding(file))) {
      seed.awaitComplete();
      awaitSwarm(published, 1, 0);
      try (RunningPeer leech = Aria2.start(own, peer(2))) {
        assertThat(leech.awaitComplete().folder().resolve("file")).hasSameBinaryContentAs(file);
      }
    }
  }

  private PeerSetup peer(int number) throws IOException {
    return PeerSetup.in(work.resolve("peer-" + number), "127.0.1." + number);
  }

  private void awaitSwarm(Published published, long seeds, long leeches) {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(client.overlays().get(published.overlayId()).status())
                    .extracting(OverlayStatus::seeds, OverlayStatus::leeches)
                    .containsExactly(seeds, leeches));
  }

  private Path awkwardFolder() throws IOException {
    randomFile("source/photos/0 empty", 0);
    randomFile("source/photos/2024/Ærø & café.jpg", 700_001);
    randomFile("source/photos/2024/empty", 0);
    randomFile("source/photos/2024/one byte", 1);
    randomFile("source/photos/蜂の巣/🐝 100%.raw", 1 << 20);
    randomFile("source/photos/蜂の巣/🐝 empty", 0);
    return work.resolve("source/photos");
  }

  /** Each file's digest, by its path within the folder, but for aria2's own control file. */
  private static Map<Path, String> filesIn(Path folder) throws IOException {
    Map<Path, String> digests = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        if (!path.toString().contains(".aria2") && Files.isRegularFile(path)) {
          digests.put(folder.relativize(path), digest(Files.readAllBytes(path)));
        }
      }
    }
    return digests;
  }

  private static String digest(byte[] bytes) {
    return HexFormat.of().formatHex(Digests.sha256().digest(bytes));
  }
}
