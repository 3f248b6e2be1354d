package org.skep.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skep.bittorrent.Client;
import org.skep.bittorrent.Torrent;
import org.skep.harness.Daemon;
import org.skep.harness.Http;
import org.skep.harness.Served;
import org.skep.omp.Overlay;

/**
 * What a BitTorrent peer costs one server: the figures that sizing starts from. It has no target.
 */
final class CapacityBenchmark implements Benchmark {
  private static final int OVERLAYS = 10;
  private static final int PEERS = 10_000;

  @Override
  public void run(Path work, Report report) throws Exception {
    try (Served server = Benchmarks.serve(Map.of())) {
      Http admin = server.admin();
      List<Torrent> torrents =
          Stream.generate(
                  () ->
                      Torrent.download(admin, Torrent.entryOn(Overlay.open(admin)).register(admin)))
              .limit(OVERLAYS)
              .toList();
      announce(server, torrents, 0, 1_000);
      long heap = liveHeap(server, work);
      long disk = databaseBytes(server);

      report.row("first announces a second", announce(server, torrents, 1_000, 1_000 + PEERS));
      double used = processorSeconds(server);
      report.row("repeated announces a second", announce(server, torrents, 1_000, 1_000 + PEERS));
      report.row(
          "processor milliseconds for one", (processorSeconds(server) - used) * 1000 / PEERS);
      report.row("bytes of heap for a peer", (liveHeap(server, work) - heap) / PEERS);
      report.row("bytes of database for a peer", (databaseBytes(server) - disk) / PEERS);
    }
  }

  private static double announce(Served server, List<Torrent> torrents, int from, int to)
      throws Exception {
    ForkJoinPool clients = new ForkJoinPool(8);
    long start = System.nanoTime();
    try {
      clients
          .submit(
              () ->
                  IntStream.range(from, to)
                      .parallel()
                      .forEach(n -> peer(server, torrents.get(n % OVERLAYS), n).announce()))
          .get();
    } finally {
      clients.shutdown();
    }
    return (to - from) * 1e9 / (System.nanoTime() - start);
  }

  private static Client peer(Served server, Torrent torrent, int n) {
    return Client.leech(server.anonymous(), torrent, 1)
        .over(server.anonymous().from("127.30.%d.%d".formatted(n / 200, n % 200 + 1)))
        .with("peer_id", "%020d".formatted(n));
  }

  private static double processorSeconds(Served server) {
    return server.processes().stream()
            .mapToLong(each -> each.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
            .sum()
        / 1e3;
  }

  /** A class histogram starts with a full collection, and ends with the total. */
  private static long liveHeap(Served server, Path work) throws Exception {
    ProcessHandle payara =
        server.processes().stream()
            .filter(each -> each.info().commandLine().orElse("").contains("payara-micro"))
            .findFirst()
            .orElseThrow();
    String histogram =
        Daemon.run(
                work.resolve("histogram"),
                Path.of(System.getProperty("java.home"), "bin", "jcmd"),
                payara.pid(),
                "GC.class_histogram")
            .strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  private static long databaseBytes(Served server) throws IOException {
    try (Stream<Path> files = Files.walk(server.data().resolve("postgres/base"))) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
