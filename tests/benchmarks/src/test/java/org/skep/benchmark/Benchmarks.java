package org.skep.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.skep.harness.Served;
import org.skep.protocol.client.SkepClient;
import org.skep.server.PrivateFiles;
import org.skep.vocabulary.Secret;

/** Runs the benchmarks named. The status is 1 for a missed target or a fault, 2 for a bad name. */
public final class Benchmarks {
  private static final SortedMap<String, Benchmark> ALL =
      new TreeMap<>(
          Map.of(
              "sites",
              new SitesBenchmark(),
              "capacity",
              new CapacityBenchmark(),
              "soak",
              new SoakBenchmark(),
              "speed",
              new SpeedBenchmark(),
              "console",
              new ConsoleBenchmark(),
              "edges",
              new EdgesBenchmark(),
              "rates",
              new RatesBenchmark(),
              "seeding",
              new SeedingBenchmark(),
              "failover",
              new FailoverBenchmark(),
              "fragments",
              new FragmentsBenchmark()));

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    List<String> names = List.of(arguments);
    if (names.isEmpty() || !ALL.keySet().containsAll(names)) {
      System.err.println(
          "Usage: skep benchmark NAME...\nNames: " + String.join(", ", ALL.keySet()));
      System.exit(names.contains("--help") ? 0 : 2);
    }
    Thread main = Thread.currentThread();
    Thread onSignal = new Thread(() -> abandon(main));
    Runtime.getRuntime().addShutdownHook(onSignal);
    Results report = new Results(System.out);
    for (String name : names) {
      report.heading(name);
      Path work = Files.createTempDirectory("skep-benchmark");
      try {
        ProcessorTime before = ProcessorTime.now();
        ALL.get(name).run(work, report);
        report.row("percent of time taken by the host", ProcessorTime.now().stolenSince(before));
      } finally {
        PrivateFiles.deleteTree(work);
      }
    }
    Runtime.getRuntime().removeShutdownHook(onSignal);
    System.exit(report.allMet() ? 0 : 1);
  }

  /** A server on the JVM options of {@code ./skep serve}, not on the tests' cheaper ones. */
  static Served serve(Map<String, String> settings) throws Exception {
    Map<String, String> environment = new HashMap<>(settings);
    environment.putIfAbsent("SKEP_JAVA_OPTS", "");
    return Served.start(environment, "--no-edge");
  }

  static SkepClient admin(Served server) throws IOException {
    return SkepClient.of(server.url()).withToken(new Secret(server.adminToken()));
  }

  /** Without its processes the benchmark fails, and removes its folders on the way out. */
  private static void abandon(Thread benchmark) {
    ProcessHandle.current().children().forEach(ProcessHandle::destroy);
    try {
      benchmark.join(Duration.ofSeconds(30).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // The next benchmark may have started a server meanwhile.
    ProcessHandle.current().children().forEach(ProcessHandle::destroy);
  }
}
