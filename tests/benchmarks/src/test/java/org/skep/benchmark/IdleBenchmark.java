package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.skep.edge.EdgeProcess;
import org.skep.harness.Served;
import org.skep.launcher.Listeners;

/**
 * What an edge spends on contents that nobody asks for, and how soon it serves them after a
 * restart. The server has its default settings: the administrator, who has no quota, makes the
 * reservations.
 */
final class IdleBenchmark implements Benchmark {
  private static final Duration SETTLING = Duration.ofSeconds(15);
  private static final Duration IDLENESS = Duration.ofMinutes(1);

  private final int count;

  private record Footprint(
      long threads, long ports, long openFiles, double requestsPerSecond, double heapMebibytes) {}

  private interface Ending {
    void end() throws InterruptedException;
  }

  IdleBenchmark(int count) {
    this.count = count;
  }

  @Override
  public void run(Path work, Results report) throws Exception {
    try (Served server = Benchmarks.serve(Map.of())) {
      Gauges gauges = new Gauges(server, work);
      IdleContents contents = new IdleContents(server, work);
      EdgeProcess edge = startEdge(server, work, report);
      try {
        // The first jcmd starts a thread in the edge, which both measurements should count.
        gauges.liveHeapOf(edge.process());
        contents.growTo(1);
        Footprint one = measure(edge, gauges);
        contents.growTo(count);
        compare(one, measure(edge, gauges), report);

        restart("SIGTERM", edge::stop, edge, server, contents, report);
        restart("SIGKILL", edge::kill, edge, server, contents, report);
      } finally {
        edge.kill();
      }
    }
  }

  private EdgeProcess startEdge(Served server, Path work, Results report) throws Exception {
    Path folder = work.resolve("edge");
    EdgeProcess edge = EdgeProcess.start(folder, server.url(), server.adminToken());
    int offered =
        server
            .admin()
            .get("/admin/edges")
            .at("/edges/0/resource_capa/max_num_overlay_network")
            .asInt();
    if (offered >= count) {
      return edge;
    }
    edge.close();
    report.row("--overlays, raised from " + offered, count);
    return EdgeProcess.start(
        work.resolve("larger-edge"), server.url(), server.adminToken(), "--overlays", count);
  }

  /** Nothing but the edge calls the server meanwhile, apart from one reading of the metrics. */
  private static Footprint measure(EdgeProcess edge, Gauges gauges) throws Exception {
    Thread.sleep(SETTLING.toMillis());
    long before = gauges.requests();
    Thread.sleep(IDLENESS.toMillis());
    long requests = gauges.requests() - before;
    assertThat(requests)
        .as("the requests counted, which include the edge's keep-alives")
        .isPositive();
    ProcessHandle process = edge.process();
    return new Footprint(
        entriesIn(process, "task"),
        Listeners.of(List.of(process)).size(),
        entriesIn(process, "fd"),
        (double) requests / IDLENESS.toSeconds(),
        (double) gauges.liveHeapOf(process) / (1 << 20));
  }

  private void compare(Footprint one, Footprint many, Results report) {
    report.row("idle contents", 1, count);
    report.row("threads", one.threads, many.threads);
    report.row("listening ports", one.ports, many.ports);
    report.row("open files", one.openFiles, many.openFiles);
    report.row("requests a second to the server", one.requestsPerSecond, many.requestsPerSecond);
    report.row("MiB of heap after a collection, of 192", one.heapMebibytes, many.heapMebibytes);
    report.atMost("threads", many.threads, one.threads);
    report.atMost("listening ports", many.ports, one.ports);
    report.atMost("requests a second", many.requestsPerSecond, 2);
  }

  private static void restart(
      String signal,
      Ending ending,
      EdgeProcess edge,
      Served server,
      IdleContents contents,
      Results report)
      throws Exception {
    assertHeapSufficed(edge);
    try (OtherClients others = new OtherClients(server)) {
      ending.end();
      long start = System.nanoTime();
      edge.restart();
      report.row("after " + signal + ", seconds until registered", secondsSince(start));
      contents.awaitAllListedAsSeeds();
      report.row("  until all are listed as seeds", secondsSince(start));
      contents.fetchSample(signal);
      double serving = secondsSince(start);
      report.row("  until a sample is fetched both ways", serving);
      contents.awaitAllAnswerHandshakes();
      report.row("  until each has answered a handshake", secondsSince(start));

      OtherClients.Tally tally = others.finish();
      report.row(
          "  others' requests, 503s, other failures",
          tally.requests(),
          tally.unavailable(),
          tally.failed());
      report.row("  their slowest reply, in ms", tally.slowest().toMillis());
      report.atMost("seconds until serving after " + signal, serving, 30);
      report.atMost(
          "503s and other failures of other clients", tally.unavailable() + tally.failed(), 0);
    }
    assertHeapSufficed(edge);
  }

  private static void assertHeapSufficed(EdgeProcess edge) throws IOException {
    assertThat(edge.log()).doesNotContain("OutOfMemoryError", "out of memory");
    assertThat(edge.process().isAlive()).as("the edge lives").isTrue();
  }

  private static long entriesIn(ProcessHandle process, String folder) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("/proc/" + process.pid(), folder))) {
      return entries.count();
    }
  }

  private static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
