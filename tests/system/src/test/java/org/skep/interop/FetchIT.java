package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.skep.cli.publish.Published;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.pamp.OverlayTotals;
import org.skep.protocol.pamp.Verification;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.UserName;

/** {@code skep fetch} as a peer among stock clients, and among its own kind. */
class FetchIT extends InteropTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stopFetching() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  void fetchesAFolderFromAria2AndSeedsItToLibtorrentAndTransmission() throws Exception {
    Path big = randomFile("source/set/sub/big", 5_000_001);
    randomFile("source/set/empty", 0);
    Path torrent = work.resolve("set.torrent");
    Published published = skep.publish(work.resolve("source/set"), "--torrent", torrent);

    start(skep, "fetcher", published, "--seed");
    awaitLine("fetcher", "absent: ");
    try (RunningPeer seed = Aria2.start(torrent, peer(1).seeding(work.resolve("source/set")))) {
      seed.awaitComplete();
      awaitLine("fetcher", "seeding on port");
    }
    assertThat(work.resolve("fetcher/out/set/sub/big")).hasSameBinaryContentAs(big);
    assertThat(work.resolve("fetcher/out/set/empty")).isEmptyFile();

    try (RunningPeer libtorrent = Libtorrent.start(torrent, peer(2))) {
      assertThat(libtorrent.awaitComplete().folder().resolve("set/sub/big"))
          .hasSameBinaryContentAs(big);
    }
    try (RunningPeer transmission = Transmission.start(torrent, peer(3))) {
      assertThat(transmission.awaitComplete().folder().resolve("set/sub/big"))
          .hasSameBinaryContentAs(big);
    }
  }

  @Test
  void resumesFromLibtorrentAfterBeingKilled() throws Exception {
    Path file = randomFile("source/file", 3_000_000);
    Path torrent = work.resolve("file.torrent");
    Published published = skep.publish(file, "--torrent", torrent);
    Path copy = work.resolve("fetcher/out/file");

    try (RunningPeer seed = Libtorrent.start(torrent, peer(1).seeding(file).limitedTo(100_000))) {
      seed.awaitComplete();
      Process first = start(skep, "fetcher", published);
      await().atMost(PATIENCE).until(() -> Files.exists(copy) && Files.size(copy) > 0);
      first.destroyForcibly().waitFor();
    }
    try (RunningPeer seed = Libtorrent.start(torrent, peer(2).seeding(file))) {
      seed.awaitComplete();
      Cli.Outcome second = fetch(skep, "fetcher", published).succeeded();
      assertThat(second.err()).contains("resuming with");
      assertThat(second.out()).isEqualTo(copy.toRealPath() + "\n");
    }
    assertThat(copy).hasSameBinaryContentAs(file);
    assertThat(copy.getParent().toFile().list()).containsExactly("file");
  }

  @Test
  void receiptsMakeTrafficVerifiedAlsoAfterTheSeedCrashed() throws Exception {
    String user = "reader-" + UUID.randomUUID();
    String keeper = "keeper-" + UUID.randomUUID();
    Path file = randomFile("seed/out/file", 2048 * 1024);
    Published published = skep.publish(file, "--allow", user + "," + keeper);
    Process crashing = start(as(keeper), "seed", published, "--seed");
    await()
        .atMost(PATIENCE)
        .until(() -> client.overlays().get(published.overlayId()).status().seeds() == 1);
    crashing.destroyForcibly().waitFor();
    Process seed = start(as(keeper), "seed", published, "--seed");

    fetch(as(user), "fetcher", published).succeeded();

    assertThat(work.resolve("fetcher/out/file")).hasSameBinaryContentAs(file);
    await().atMost(PATIENCE).until(() -> totals(published).verified() == 2048);
    List<PeerId> machines =
        client.overlays().peers(published.overlayId(), PeerListQuery.ANY).peers();
    assertThat(machines)
        .as("the seed took over its own membership")
        .singleElement()
        .matches(id -> id.isMachineOf(new UserName(keeper)));
    assertThat(client.activity().peer(published.overlayId(), machines.get(0)).verification())
        .isEqualTo(new Verification(2048, 0, false));
    seed.destroy();
    seed.waitFor();
    assertThat(totals(published).uploaded()).isEqualTo(2048);
    assertThat(totals(published).downloaded()).isEqualTo(2048);
    assertThat(client.overlays().peers(published.overlayId(), PeerListQuery.ANY).peers()).isEmpty();
  }

  @Test
  void keyedContentNeedsItsKeyAndNoFileIsClobbered() throws Exception {
    Path key = Files.writeString(work.resolve("key"), "open sesame\n");
    Path file = randomFile("seed/out/file", 100_000);
    Published published = skep.publish(file, "--key-file", key);
    start(skep, "seed", published, "--seed", "--key-file", key);
    Cli anonymous = skep.with("SKEP_TOKEN", "");
    Path mine = randomFile("fetcher/out/file", 100_000);

    Cli.Outcome keyless = fetch(anonymous, "fetcher", published);
    assertThat(keyless.status()).isOne();
    assertThat(keyless.err()).contains("--key-file").hasLineCount(1);
    assertThat(fetch(anonymous, "fetcher", published, "--key-file", key).err())
        .contains("exists and is not this content's")
        .hasLineCount(1);

    Files.delete(mine);
    fetch(anonymous, "fetcher", published, "--key-file", key).succeeded();
    assertThat(mine).hasSameBinaryContentAs(file);
  }

  @Test
  void outlivesADeployingServerAndIsFedFromAReadOnlyFolder() throws Exception {
    Path file = randomFile("seed/out/file", 100_000);
    Published published = skep.publish(file);
    try (FaultyProxy proxy = FaultyProxy.failing(base(), "nothing", false)) {
      proxy.deployFor(2);
      Process fetch = start(skep.with("SKEP_URL", proxy.url()), "fetcher", published);
      await()
          .atMost(PATIENCE)
          .until(() -> client.overlays().get(published.overlayId()).status().leeches() == 1);
      proxy.deployFor(3);
      await().atMost(PATIENCE).until(() -> !proxy.isDeploying() || !fetch.isAlive());

      assertThat(file.getParent().toFile().setWritable(false, false)).isTrue();
      // In a user namespace of its own, even root must keep to the permissions.
      start(skep.launchedBy(List.of("unshare", "--user")), "seed", published, "--seed");
      awaitLine("seed", "seeding on port");
      assertThat(file.getParent().toFile().list()).containsExactly("file");
      in("fetcher", skep).outcomeOf(fetch).succeeded();
    } finally {
      assertThat(file.getParent().toFile().setWritable(true)).isTrue();
    }
    assertThat(work.resolve("fetcher/out/file")).hasSameBinaryContentAs(file);
    assertThat(fetch(skep, "healthy", published).succeeded().err()).isEmpty();
  }

  @Test
  void aTimeoutEndsTheWaitAndNamesItsCause() throws Exception {
    Published published = skep.publish(randomFile("source/file", 100_000));

    Cli.Outcome outcome = fetch(skep, "fetcher", published, "--timeout", 3);

    assertThat(outcome.status()).isOne();
    assertThat(outcome.err()).contains("nothing has arrived for 3 s; absent: ").hasLineCount(1);
  }

  @Test
  void anUnknownSiteToPreheatIsRefusedBeforeAnythingIsRegistered() throws Exception {
    Path file = randomFile("source/file", 100);
    try (FaultyProxy proxy = FaultyProxy.failing(base(), "POST .*", false)) {
      Cli.Outcome outcome =
          skep.with("SKEP_URL", proxy.url()).run("publish", file, "--preheat", "NoSuchSite");

      assertThat(outcome.status()).isOne();
      assertThat(outcome.err()).contains("there is no site \"NoSuchSite\"");
    }
  }

  private OverlayTotals totals(Published published) {
    return client.activity().totals(published.overlayId());
  }

  private Cli as(String user) {
    return skep.with("SKEP_TOKEN", token(user, Role.PEER).value());
  }

  private Cli.Outcome fetch(Cli cli, String name, Published content, Object... options)
      throws Exception {
    return in(name, cli).outcomeOf(start(cli, name, content, options));
  }

  private Process start(Cli cli, String name, Published content, Object... options)
      throws IOException {
    Stream<Object> command =
        Stream.of("fetch", content.contentId(), "--out", work.resolve(name + "/out"));
    Process process = in(name, cli).start(Stream.concat(command, Stream.of(options)).toArray());
    started.add(process);
    return process;
  }

  private Cli in(String name, Cli cli) throws IOException {
    return new Cli(
        Files.createDirectories(work.resolve(name)), cli.user(), cli.environment(), cli.launcher());
  }

  private void awaitLine(String name, String text) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(work.resolve(name + "/skep.err")).content().contains(text));
  }

  private PeerSetup peer(int number) throws IOException {
    return PeerSetup.in(work.resolve("peer-" + number), "127.0.0." + (10 + number));
  }
}
