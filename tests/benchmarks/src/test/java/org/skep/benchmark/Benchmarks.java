package org.skep.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.skep.harness.Served;
import org.skep.protocol.client.SkepClient;
import org.skep.server.PrivateFiles;
import org.skep.vocabulary.Secret;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the benchmarks named. The status is 1 for a missed target or a fault, 2 for a bad name. */
@Command(
    name = "skep benchmark",
    description = "Run benchmarks, and compare their figures with their targets.")
public final class Benchmarks implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      arity = "1..*",
      description = "One or more of: ${COMPLETION-CANDIDATES}.")
  List<Name> names;

  @Option(
      names = "--contents",
      paramLabel = "N",
      description = "How many contents the edge holds in 'idle'. Default: ${DEFAULT-VALUE}.")
  int contents = 2000;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  enum Name {
    CAPACITY,
    CONSOLE,
    EDGES,
    FAILOVER,
    FRAGMENTS,
    IDLE,
    RATES,
    SEEDING,
    SITES,
    SOAK,
    SPEED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    if (contents < 1) {
      throw new ParameterException(
          spec.commandLine(), "--contents must be at least 1, not " + contents);
    }
    Thread main = Thread.currentThread();
    Thread onSignal = new Thread(() -> abandon(main));
    Runtime.getRuntime().addShutdownHook(onSignal);
    Results report = new Results(System.out);
    for (Name name : names) {
      report.heading(name.toString());
      Path work = Files.createTempDirectory("skep-benchmark");
      try {
        ProcessorTime before = ProcessorTime.now();
        benchmark(name).run(work, report);
        report.row("percent of time taken by the host", ProcessorTime.now().stolenSince(before));
      } finally {
        PrivateFiles.deleteTree(work);
      }
    }
    Runtime.getRuntime().removeShutdownHook(onSignal);
    return report.allMet() ? 0 : 1;
  }

  private Benchmark benchmark(Name name) {
    return switch (name) {
      case CAPACITY -> new CapacityBenchmark();
      case CONSOLE -> new ConsoleBenchmark();
      case EDGES -> new EdgesBenchmark();
      case FAILOVER -> new FailoverBenchmark();
      case FRAGMENTS -> new FragmentsBenchmark();
      case IDLE -> new IdleBenchmark(contents);
      case RATES -> new RatesBenchmark();
      case SEEDING -> new SeedingBenchmark();
      case SITES -> new SitesBenchmark();
      case SOAK -> new SoakBenchmark();
      case SPEED -> new SpeedBenchmark();
    };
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
