package org.skep.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.skep.benchmark.Wrk.Crowd;
import org.skep.benchmark.Wrk.Kind;
import org.skep.harness.Served;

/** Whether the heap and the tables level off while peers come and go for twenty minutes. */
final class SoakBenchmark implements Benchmark {
  private static final int STEPS = 10;
  private static final int STEP_SECONDS = 120;
  private static final int RATE = 500;
  private static final double MOST_GROWTH = 1.1;

  /** By default a record is kept for a day, and so could not level off in this time. */
  private static final Map<String, String> SHORT_MEMORY =
      Map.of("SKEP_TRACKER_INTERVAL", "20", "SKEP_ACTIVITY_RETENTION", "60");

  @Override
  public void run(Path work, Results report) throws Exception {
    Wrk wrk = new Wrk(work);
    try (Served server = Benchmarks.serve(SHORT_MEMORY)) {
      Gauges gauges = new Gauges(server, work);
      Crowd crowd =
          Crowd.of(
              server.url(),
              10_000,
              LoadTargets.publish(server.admin(), 10),
              work.resolve("swarms"));
      List<Double> heap = new ArrayList<>();
      List<Double> tables = new ArrayList<>();
      report.row("minute", "announces", "members", "records", "heap MiB", "tables MiB");
      for (int step = 0; step < STEPS; step++) {
        long answered = wrk.paced(crowd, Kind.CHURN, STEP_SECONDS, RATE).replies();
        heap.add(gauges.liveHeap() / 1048576.0);
        tables.add(gauges.tableBytes() / 1048576.0);
        report.row(
            String.valueOf((step + 1) * STEP_SECONDS / 60),
            answered,
            gauges.number("select count(*) from membership"),
            gauges.number("select count(*) from peer_activity"),
            heap.get(step),
            tables.get(step));
      }
      report.atMost("heap at the end, of halfway", growth(heap), MOST_GROWTH);
      report.atMost("tables at the end, of halfway", growth(tables), MOST_GROWTH);
    }
  }

  private static double growth(List<Double> sizes) {
    return sizes.get(STEPS - 1) / sizes.get(STEPS / 2 - 1);
  }
}
