package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.skep.edge.EdgeProcess;
import org.skep.harness.Served;
import org.skep.protocol.client.OverlayClient;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.server.PrivateFiles;
import org.skep.vocabulary.Endpoint;

/**
 * How fast an edge without limits seeds 1 GiB to four clients, beside libtorrent doing the same.
 */
final class SeedingBenchmark implements Benchmark {
  private static final int MEBIBYTES = 1024;
  private static final int CLIENTS = 4;
  private static final int ROUNDS = 3;
  private static final int NO_LIMIT_MBIT = 1_000_000;

  private record Round(double seconds, double seedCpuSeconds) {}

  @Override
  public void run(Path work, Results report) throws Exception {
    List<Round> ours = new ArrayList<>();
    List<Round> theirs = new ArrayList<>();
    try (Served server = Served.start(Map.of(), "--no-edge");
        EdgeProcess edge =
            EdgeProcess.start(
                work.resolve("edge"),
                server.url(),
                server.adminToken(),
                "--uplink",
                NO_LIMIT_MBIT,
                "--downlink",
                NO_LIMIT_MBIT)) {
      PublishedFile content = PublishedFile.publish(server, randomFile(work), List.of());
      Endpoint virtualPeer = onlyPeerOf(server, content);
      try (TimedPeer libtorrent = new TimedPeer("seed", content.torrent(), work, "127.0.0.2")) {
        for (int round = 0; round < ROUNDS; round++) {
          ours.add(deliver(content, virtualPeer, edge.process(), work.resolve("clients")));
          theirs.add(
              deliver(
                  content, libtorrent.endpoint(), libtorrent.process(), work.resolve("clients")));
        }
      }
      assertThat(edge.log()).doesNotContain("OutOf");
    }
    report.row("round", IntStream.rangeClosed(1, ROUNDS).boxed().toArray());
    print("edge", ours, report);
    print("libtorrent", theirs, report);
    report.atMost("median time, as a multiple of libtorrent's", median(ours) / median(theirs), 1);
  }

  private static Round deliver(
      PublishedFile content, Endpoint seed, ProcessHandle seeder, Path folder) throws IOException {
    List<TimedPeer> clients = new ArrayList<>();
    try {
      for (int i = 0; i < CLIENTS; i++) {
        clients.add(
            new TimedPeer(
                "client", content.torrent(), folder.resolve("" + i), "127.0.1." + (i + 1)));
      }
      double cpuBefore = cpuSeconds(seeder);
      long start = System.nanoTime();
      for (TimedPeer client : clients) {
        client.call(seed);
      }
      for (TimedPeer client : clients) {
        client.awaitComplete();
      }
      Round round = new Round((System.nanoTime() - start) / 1e9, cpuSeconds(seeder) - cpuBefore);
      for (int i = 0; i < CLIENTS; i++) {
        assertThat(Files.mismatch(content.file(), content.copyIn(folder.resolve("" + i))))
            .isEqualTo(-1);
      }
      return round;
    } finally {
      clients.forEach(TimedPeer::close);
      PrivateFiles.deleteTree(folder);
    }
  }

  private static Path randomFile(Path folder) throws IOException {
    Path file = folder.resolve("image.bin");
    Random random = new Random(1);
    byte[] mebibyte = new byte[1 << 20];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < MEBIBYTES; i++) {
        random.nextBytes(mebibyte);
        out.write(mebibyte);
      }
    }
    return file;
  }

  private static Endpoint onlyPeerOf(Served server, PublishedFile content) throws IOException {
    OverlayClient overlays = Benchmarks.admin(server).overlays();
    Network network =
        await()
            .atMost(Duration.ofMinutes(1))
            .until(
                () -> overlays.peers(content.published().overlayId(), PeerListQuery.ANY).peerInfo(),
                peers -> peers.size() == 1)
            .get(0)
            .network();
    return new Endpoint(network.ipAddress(), network.port());
  }

  private static double cpuSeconds(ProcessHandle process) {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private static double median(List<Round> rounds) {
    return rounds.stream().mapToDouble(Round::seconds).sorted().toArray()[rounds.size() / 2];
  }

  private static void print(String seed, List<Round> rounds, Results report) {
    report.row(seed + ", seconds", rounds.stream().map(Round::seconds).toArray());
    report.row(seed + ", its CPU seconds", rounds.stream().map(Round::seedCpuSeconds).toArray());
  }
}
