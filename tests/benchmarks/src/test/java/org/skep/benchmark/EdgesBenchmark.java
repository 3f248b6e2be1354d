package org.skep.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.skep.benchmark.Organisation.Delivery;
import org.skep.harness.Served;

/** How many copies of a file enter each branch when it has an edge, which starts empty. */
final class EdgesBenchmark implements Benchmark {
  @Override
  public void run(Path work, Results report) throws Exception {
    try (Served server = Benchmarks.serve(Map.of())) {
      Organisation.defineSites(server);
      PublishedFile content = PublishedFile.publish(server, work);
      try (BranchEdges edges = new BranchEdges(server, content);
          Organisation organisation =
              new Organisation(
                  content, server.url().resolve("/announce"), work.resolve("peers"), edges)) {
        edges.start(work.resolve("edges"));
        Delivery delivery = organisation.deliver(Organisation.Interference.NONE);

        Delivery.printHeader(report);
        delivery.print("edge and clients together", report);
        List<Double> byEdges = new ArrayList<>();
        for (LoopbackSite branch : Organisation.BRANCHES) {
          byEdges.add((double) edges.receivedIn(branch) / PublishedFile.BYTES);
        }
        report.row("the edge's part", byEdges.toArray());
        report.atMost("copies in the worst branch", delivery.mostCopies(), 1.1);
      }
    }
  }
}
