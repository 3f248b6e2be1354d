package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.skep.benchmark.Wrk.Crowd;
import org.skep.benchmark.Wrk.Kind;
import org.skep.harness.Http;
import org.skep.harness.Served;

/** How the rate of announces holds up as an estate grows, and what a peer costs. */
final class CapacityBenchmark implements Benchmark {
  private static final int ROUNDS = 3;
  private static final int SECONDS = 10;
  private static final int MILLION = 1_000_000;

  /** The rows that the first announces of {@code load.lua}'s proxied peers would have left. */
  private static final String FILL =
      """
      create temporary table peer as
      select (array['%1$s'])[1 + n %% %2$d] as overlay_id, n, n / %2$d as place, n / %2$d %% 5 = 0 as seed,
        encode(convert_to('-LB0100-' || lpad(n::text, 12, '0'), 'UTF8'), 'hex') as peer_id,
        encode(convert_to(lpad(n::text, 8, '0'), 'UTF8'), 'hex') as key
      from generate_series(%3$d, %4$d - 1) as n order by random();
      insert into membership (overlay_id, peer_id, door, owner, privileged, address, port, lease_seconds, joined_at, expires_at)
      select overlay_id, peer_id, 'BITTORRENT', 'key:' || encode(sha256(convert_to(key, 'UTF8')), 'hex'), false,
        '10.' || n / 65536 || '.' || n / 256 %% 256 || '.' || n %% 256, 1024 + place %% 50000, 750, now(), now() + interval '750 s'
      from peer;
      insert into peer_activity (overlay_id, peer_id, complete, holds_all, download_counted, left_bytes, uploaded_bytes,
        downloaded_bytes, client_uploaded_bytes, client_downloaded_bytes, interval_seconds, reported_at, progressed_at,
        lease_seconds, expires_at)
      select overlay_id, peer_id, seed, seed, false, case when seed then 0 else 2 ^ 45 end, 0, 0, 0, 0, 300, now(), now(),
        750, now() + interval '750 s'
      from peer""";

  /** As another node would say it, so that the server reads what was written behind its back. */
  private static final String TELL =
      "insert into roster_change (node, extent) values ('', 'WHOLE')";

  @Override
  public void run(Path work, Results report) throws Exception {
    Map<String, String> settings =
        Map.of("SKEP_JAVA_OPTS", "-Xmx1g", "SKEP_TRUSTED_PROXIES", "127.0.0.1");
    try (Served server = Benchmarks.serve(settings)) {
      new Run(new Gauges(server, work), new Wrk(work), report).all();
    }
  }

  private record Run(Gauges gauges, Wrk wrk, Results report) {
    void all() throws Exception {
      Http admin = gauges.server().admin();
      List<LoadTargets> swarms = LoadTargets.publish(admin, 1_000);
      Crowd small = crowd(LoadTargets.publish(admin, 10), 10_000);
      wrk.warmUp(small, Kind.PROXIED, 90);
      double base = rate("10,000 in 10 swarms", small);
      double used = gauges.processorSeconds();
      long answered = wrk.paced(small, Kind.PROXIED, SECONDS, base / 2).replies();
      report.row(
          "processor ms for one, at half of that",
          (gauges.processorSeconds() - used) * 1e3 / answered);

      List<LoadTargets> one = LoadTargets.publish(admin, 1);
      Crowd dense = crowd(one, 100_000);
      wrk.warmUp(dense, Kind.PROXIED, SECONDS);
      report.atLeast("of the 10,000-peer rate", rate("100,000 in one swarm", dense) / base, 0.7);
      sweep(one, dense, base / 2);

      long heap = gauges.liveHeap();
      long disk = gauges.tableBytes();
      Crowd wide = crowd(swarms, MILLION);
      wrk.warmUp(wide, Kind.PROXIED, 60);
      report.atLeast(
          "of the 10,000-peer rate", rate("1,000,000 in 1,000 swarms", wide) / base, 0.7);
      assertThat(swarms.get(999).tracked().size(admin)).isEqualTo(1_000);
      long live = gauges.liveHeap();
      report.row("live heap in MiB", live >> 20);
      report.row("bytes of heap for a peer", (live - heap) / MILLION);
      report.row("bytes of database for a peer", (gauges.tableBytes() - disk) / MILLION);
      restart(wide, base);
    }

    /** Every lease gets its grace as the server starts, and every roster has to be read again. */
    private void restart(Crowd wide, double base) throws Exception {
      gauges.server().killEverything();
      long start = System.nanoTime();
      gauges.server().restart();
      report.row("seconds to start after kill -9", (System.nanoTime() - start) / 1_000_000_000);
      wrk.warmUp(wide, Kind.PROXIED, 60);
      report.row("of the 10,000-peer rate", rate("a minute later", wide) / base);
      assertThat(gauges.number("select count(*) from membership where expires_at > now()"))
          .as("live members")
          .isGreaterThanOrEqualTo(MILLION);
    }

    /** A thousand peers go on announcing while 100,000 of the same swarm lapse at one moment. */
    private void sweep(List<LoadTargets> one, Crowd dense, double rate) throws Exception {
      String ours = " where overlay_id = '" + one.get(0).tracked().id() + "'";
      fill(one, 100_000, 101_000);
      for (String table : List.of("membership", "peer_activity")) {
        gauges.execute("update " + table + " set expires_at = now() + interval '20 s'" + ours);
      }
      gauges.execute(TELL);
      Crowd few = new Crowd(dense.server(), 1_000, dense.swarms());
      wrk.warmUp(few, Kind.PROXIED, 8);
      String rows = "select count(*) from membership" + ours;
      assertThat(gauges.number(rows)).as("rows before the lapse").isEqualTo(101_000);
      Wrk.Result during = wrk.paced(few, Kind.PROXIED, 40, rate);
      assertThat(gauges.number(rows)).as("rows after the sweep").isEqualTo(1_000);
      report.row(
          "while 100,000 lapse: a second, worst ms", Math.round(during.rate()), during.worst());
      report.atMost("p99 in ms meanwhile", during.p99(), 100);
    }

    private double rate(String label, Crowd crowd) throws Exception {
      Samples rates = new Samples();
      for (int round = 0; round < ROUNDS; round++) {
        rates.add(wrk.flatOut(crowd, Kind.PROXIED, SECONDS).rate());
      }
      report.row(label + ", a second", rates.cells());
      return rates.median();
    }

    private Crowd crowd(List<LoadTargets> swarms, int peers) throws Exception {
      fill(swarms, 0, peers);
      gauges.execute("vacuum analyze");
      gauges.execute("checkpoint");
      gauges.execute(TELL);
      return Crowd.of(
          gauges.server().url(), peers, swarms, gauges.work().resolve("swarms-" + peers));
    }

    private void fill(List<LoadTargets> swarms, int from, int to) throws Exception {
      String ids = swarms.stream().map(s -> s.tracked().id()).collect(Collectors.joining("','"));
      gauges.execute(FILL.formatted(ids, swarms.size(), from, to));
    }
  }
}
