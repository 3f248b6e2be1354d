package org.skep.benchmark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.skep.benchmark.Organisation.Delivery;
import org.skep.benchmark.Organisation.Interference;
import org.skep.harness.Programs;
import org.skep.harness.Served;

/** How many copies of a file enter each branch, with Skep and with a plain tracker. */
final class SitesBenchmark implements Benchmark {
  @Override
  public void run(Path work, Results report) throws Exception {
    Path program = Programs.require("opentracker");
    PublishedFile content;
    Delivery steered;
    try (Served server = Benchmarks.serve(Map.of())) {
      Organisation.defineSites(server);
      content = PublishedFile.publish(server, work);
      steered = deliver(content, server.url().resolve("/announce"), work.resolve("steered"));
    }
    Delivery plain;
    try (Opentracker tracker =
        new Opentracker(
            program, work.resolve("opentracker"), List.of(content.published().infoHash()))) {
      plain = deliver(content, tracker.announceUrl(), work.resolve("plain"));
    }
    Delivery.printHeader(report);
    steered.print("Skep", report);
    plain.print("opentracker", report);
    report.atMost("copies in the worst branch", steered.mostCopies(), 1.25);
    report.atMost("time, as a multiple of opentracker's", steered.seconds() / plain.seconds(), 2);
  }

  private static Delivery deliver(PublishedFile content, URI tracker, Path folder)
      throws IOException, InterruptedException {
    try (Organisation organisation = new Organisation(content, tracker, folder)) {
      return organisation.deliver(Interference.NONE);
    }
  }
}
