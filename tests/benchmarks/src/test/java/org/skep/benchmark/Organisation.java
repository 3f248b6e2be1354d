package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skep.harness.Served;

/** One seed at headquarters, and branches full of clients that all want its file at once. */
final class Organisation implements AutoCloseable {
  static final LoopbackSite HEADQUARTERS = new LoopbackSite("headquarters", "127.10.0.");
  static final List<LoopbackSite> BRANCHES =
      IntStream.rangeClosed(1, 3)
          .mapToObj(n -> new LoopbackSite("branch-" + n, "127.10." + n + "."))
          .toList();

  private static final int CLIENTS_PER_BRANCH = 8;
  private static final long UPLOAD_BYTES_PER_SECOND = 4 << 20;
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Something that is done to the organisation again and again while it downloads. */
  interface Interference {
    Interference NONE = () -> {};

    void act() throws IOException;
  }

  /** The branches' edges. All that they receive counts as entering, even a neighbour's bytes. */
  interface Caches {
    Caches NONE = new Caches() {};

    default void fill() throws IOException {}

    default boolean areFull() throws IOException {
      return true;
    }

    default long receivedIn(LoopbackSite branch) throws IOException {
      return 0;
    }
  }

  /**
   * @param copies the payload that entered each branch, in files
   * @param seconds until the last client had the file
   */
  record Delivery(List<Double> copies, double seconds) {
    static void printHeader(Results report) {
      report.row(
          "copies entering",
          Stream.concat(BRANCHES.stream().map(LoopbackSite::name), Stream.of("seconds")).toArray());
    }

    void print(String label, Results report) {
      report.row(label, Stream.concat(copies.stream(), Stream.of(seconds)).toArray());
    }

    double mostCopies() {
      return Collections.max(copies);
    }
  }

  private final PublishedFile content;
  private final URI tracker;
  private final Path folder;
  private final Caches caches;
  private final Map<LoopbackSite, List<MeteredPeer>> peers = new LinkedHashMap<>();

  Organisation(PublishedFile content, URI tracker, Path folder) {
    this(content, tracker, folder, Caches.NONE);
  }

  Organisation(PublishedFile content, URI tracker, Path folder, Caches caches) {
    this.caches = caches;
    this.content = content;
    this.tracker = tracker;
    this.folder = folder;
  }

  static void defineSites(Served server) throws IOException {
    String csv =
        Stream.concat(Stream.of(HEADQUARTERS), BRANCHES.stream())
            .map(LoopbackSite::csvRow)
            .collect(Collectors.joining("", "subnet,site\n", ""));
    server.admin().header("Content-Type", "text/csv").put("/admin/sites", csv).expect(200);
  }

  List<MeteredPeer> clientsIn(LoopbackSite site) {
    return peers.get(site);
  }

  /** Runs until every client that is alive has the file, and checks the files and the counts. */
  Delivery deliver(Interference interference) throws IOException, InterruptedException {
    startSeed();
    for (LoopbackSite branch : BRANCHES) {
      for (int host = 1; host <= CLIENTS_PER_BRANCH; host++) {
        add(branch, host);
      }
    }
    long start = System.nanoTime();
    caches.fill();
    for (MeteredPeer client : BRANCHES.stream().map(peers::get).flatMap(List::stream).toList()) {
      client.start();
    }
    while (!pollAllComplete() || !caches.areFull()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new AssertionError("Unfinished after " + PATIENCE.toSeconds() + " s: " + peers);
      }
      interference.act();
      Thread.sleep(POLL.toMillis());
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    for (MeteredPeer peer : alive()) {
      peer.kill();
      assertThat(Files.mismatch(content.file(), content.copyIn(peer.folder())))
          .as("first wrong byte of %s", peer)
          .isEqualTo(-1);
    }
    checkCounts(seconds);
    List<Double> copies = new ArrayList<>();
    for (LoopbackSite branch : BRANCHES) {
      copies.add(copiesEntering(branch));
    }
    return new Delivery(copies, seconds);
  }

  @Override
  public void close() {
    everyone().forEach(MeteredPeer::close);
  }

  private void startSeed() throws IOException {
    MeteredPeer seed = add(HEADQUARTERS, 1);
    Files.copy(content.file(), content.copyIn(seed.folder()));
    seed.start();
    await("the seed's announce")
        .atMost(PATIENCE)
        .until(seed::poll, counts -> counts.complete() && counts.announces() > 0);
  }

  private MeteredPeer add(LoopbackSite site, int host) throws IOException {
    String address = site.address(host);
    MeteredPeer peer =
        new MeteredPeer(
            content.torrent(), tracker, folder.resolve(address), address, UPLOAD_BYTES_PER_SECOND);
    peers.computeIfAbsent(site, first -> new ArrayList<>()).add(peer);
    return peer;
  }

  private boolean pollAllComplete() throws IOException {
    boolean complete = true;
    for (MeteredPeer peer : alive()) {
      complete &= peer.poll().complete();
    }
    return complete;
  }

  private void checkCounts(double seconds) throws IOException {
    // libtorrent saves up unused quota, for three seconds at most.
    long mostSent = (long) ((seconds + 3) * UPLOAD_BYTES_PER_SECOND);
    for (MeteredPeer peer : everyone()) {
      assertThat(peer.counts().sent()).as("the upload of %s", peer).isLessThan(mostSent);
    }
    for (LoopbackSite branch : BRANCHES) {
      for (MeteredPeer client : peers.get(branch)) {
        Counts counts = client.counts();
        assertThat(counts.receivedFrom(sender -> true))
            .as("the bytes of %s whose sender is known", client)
            .isBetween(counts.complete() ? PublishedFile.BYTES : 0L, counts.received());
      }
      assertThat(copiesEntering(branch))
          .as("copies entering %s", branch.name())
          .isGreaterThanOrEqualTo(1);
    }
  }

  private double copiesEntering(LoopbackSite branch) throws IOException {
    long bytes =
        peers.get(branch).stream()
            .mapToLong(peer -> peer.counts().receivedFromOutside(branch))
            .sum();
    return (double) (bytes + caches.receivedIn(branch)) / PublishedFile.BYTES;
  }

  private List<MeteredPeer> everyone() {
    return peers.values().stream().flatMap(List::stream).toList();
  }

  private List<MeteredPeer> alive() {
    return everyone().stream().filter(peer -> !peer.wasKilled()).toList();
  }
}
