package org.skep.benchmark;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.skep.edge.EdgeProcess;
import org.skep.harness.Served;

/** Whether reserved rates hold. All reservations are on one edge, and are used at the same time. */
final class RatesBenchmark implements Benchmark {
  /** 3 Mbit/s, at which the file outlasts the window. */
  private static final long FAST = 375_000;

  /** Half a fragment a second. */
  private static final long SLOW = 8192;

  private static final Duration WARM_UP = Duration.ofSeconds(5);
  private static final Duration WINDOW = Duration.ofSeconds(60);

  private record Case(String name, long reserved, Callable<Long> meter) {}

  private record Reading(long bytes, long nanos) {}

  @Override
  public void run(Path work, Results report) throws Exception {
    try (Served server = Benchmarks.serve(Map.of());
        EdgeProcess edge =
            EdgeProcess.start(
                work.resolve("edge"), server.url(), server.adminToken(), "--bind", RateLoads.EDGE);
        RateLoads loads = new RateLoads(server, edge.id(), work)) {
      List<Case> cases = new ArrayList<>();
      for (long rate : List.of(FAST, SLOW)) {
        PublishedFile content = loads.upload("seeded-" + rate);
        cases.add(new Case("BitTorrent from the edge", rate, loads.seeding(content, rate)));
        cases.add(
            new Case("BitTorrent to the edge", rate, loads.fetching("fetched-" + rate, rate)));
        cases.add(
            new Case("HTTP link", rate, loads.downloading(loads.upload("linked-" + rate), rate)));
        cases.add(new Case("relay to visitors", rate, loads.relayingOut(rate)));
        cases.add(new Case("relay from visitors", rate, loads.relayingIn(rate)));
      }
      loads.start();
      measure(cases, report);
    }
  }

  private static void measure(List<Case> cases, Results report) throws Exception {
    for (Case each : cases) {
      await(each.name() + " to flow")
          .atMost(Duration.ofMinutes(1))
          .until(each.meter(), bytes -> bytes > 0);
    }
    Thread.sleep(WARM_UP.toMillis());
    List<Reading> first = read(cases);
    Thread.sleep(WINDOW.toMillis());
    List<Reading> last = read(cases);

    report.row("bytes a second", "reserved", "measured", "off by %");
    double worst = 0;
    for (int i = 0; i < cases.size(); i++) {
      double seconds = (last.get(i).nanos() - first.get(i).nanos()) / 1e9;
      double rate = (last.get(i).bytes() - first.get(i).bytes()) / seconds;
      double error = 100 * (rate / cases.get(i).reserved() - 1);
      report.row(cases.get(i).name(), cases.get(i).reserved(), Math.round(rate), error);
      worst = Math.max(worst, Math.abs(error));
    }
    report.atMost("the largest error, in percent", worst, 10);
  }

  private static List<Reading> read(List<Case> cases) throws Exception {
    List<Reading> readings = new ArrayList<>();
    for (Case each : cases) {
      readings.add(new Reading(each.meter().call(), System.nanoTime()));
    }
    return readings;
  }
}
