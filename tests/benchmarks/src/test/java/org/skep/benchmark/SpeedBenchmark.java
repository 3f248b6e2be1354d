package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.skep.benchmark.Wrk.Crowd;
import org.skep.benchmark.Wrk.Kind;
import org.skep.harness.Http;
import org.skep.harness.Programs;
import org.skep.harness.Served;
import org.skep.pamp.Pams;

/** Requests a second at each busy door, against opentracker in the same run. */
final class SpeedBenchmark implements Benchmark {
  private static final int SWARMS = 10;
  private static final int PEERS = 10_000;
  private static final int ROUNDS = 5;
  private static final int SECONDS = 6;
  private static final List<Kind> WRITES =
      List.of(Kind.ANNOUNCE, Kind.RENEWAL, Kind.REPORT, Kind.REFRESH);

  @Override
  public void run(Path work, Results report) throws Exception {
    Wrk wrk = new Wrk(work);
    try (Served server = Benchmarks.serve(Map.of())) {
      Http admin = server.admin();
      List<LoadTargets> swarms =
          LoadTargets.publish(admin, SWARMS).stream()
              .map(each -> each.withOtherDoors(admin))
              .toList();
      Crowd crowd = Crowd.of(server.url(), PEERS, swarms, work.resolve("swarms"));
      enrol(server.anonymous(), swarms);
      wrk.introduce(crowd);
      // Twice, since each door undoes some of what was compiled for the one before.
      for (int seconds : List.of(30, 15)) {
        for (Kind kind : WRITES) {
          wrk.warmUp(crowd, kind, seconds);
        }
      }
      Map<Kind, Double> rates;
      try (Opentracker plain =
          new Opentracker(
              Programs.require("opentracker"),
              work.resolve("opentracker"),
              swarms.stream().map(LoadTargets::hash).toList())) {
        rates = compare(wrk, crowd, crowd.at(plain.announceUrl()), report);
      }
      for (Kind kind : WRITES) {
        Wrk.Result half = wrk.paced(crowd, kind, 3 * SECONDS, rates.get(kind) / 2);
        report.atMost(
            "p99 in ms of %s at %.0f a second".formatted(name(kind), half.rate()), half.p99(), 100);
      }
      for (Kind kind : List.of(Kind.LONG_RENEWAL, Kind.ENTRY, Kind.JOIN)) {
        wrk.warmUp(crowd, kind, SECONDS);
        double rate = wrk.flatOut(crowd, kind, SECONDS).rate();
        report.row(name(kind) + ": a second, of announces", rate, rate / rates.get(Kind.ANNOUNCE));
      }
      for (LoadTargets swarm : swarms) {
        assertThat(swarm.tracked().size(admin)).as("members at the end").isEqualTo(PEERS / SWARMS);
      }
    }
  }

  /** In turns, so that a slow minute of the machine falls on all alike. Returns the medians. */
  private static Map<Kind, Double> compare(Wrk wrk, Crowd crowd, Crowd atPlain, Results report)
      throws Exception {
    wrk.introduce(atPlain);
    Samples plain = new Samples();
    Map<Kind, Samples> ours = new EnumMap<>(Kind.class);
    for (int round = 0; round < ROUNDS; round++) {
      plain.add(wrk.flatOut(atPlain, Kind.ANNOUNCE, SECONDS).rate());
      for (Kind kind : WRITES) {
        ours.computeIfAbsent(kind, k -> new Samples())
            .add(wrk.flatOut(crowd, kind, SECONDS).rate());
      }
    }
    report.row("opentracker, a second", plain.cells());
    Map<Kind, Double> medians = new EnumMap<>(Kind.class);
    ours.forEach(
        (kind, samples) -> {
          report.row(name(kind) + ", a second", samples.cells());
          medians.put(kind, samples.median());
        });
    double announces = medians.get(Kind.ANNOUNCE);
    report.atLeast("announce, of opentracker", announces / plain.median(), 0.2);
    for (Kind kind : WRITES.subList(1, WRITES.size())) {
      report.atLeast(name(kind) + ", of announces", medians.get(kind) / announces, 0.8);
    }
    return medians;
  }

  private static void enrol(Http anyone, List<LoadTargets> swarms) throws Exception {
    ForkJoinPool clients = new ForkJoinPool(4);
    try {
      clients
          .submit(
              () ->
                  IntStream.range(0, PEERS)
                      .parallel()
                      .forEach(n -> enrol(anyone, swarms.get(n % SWARMS), "p" + n)))
          .get();
    } finally {
      clients.shutdown();
    }
  }

  private static void enrol(Http anyone, LoadTargets swarm, String peer) {
    swarm.pams().orElseThrow().peer(anyone, peer).joined().registered();
    anyone
        .post(
            "/peer",
            Pams.body(
                "{'overlay': {'overlay-id': '%s'}, 'peer': {'peer-id': '%s', 'expires': 3600,"
                    + " 'address': 'ws://relay', 'auth': {'password': 'pw-%2$s'}}}",
                swarm.hybrid().orElseThrow().id(), peer))
        .expect(200);
  }

  private static String name(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
