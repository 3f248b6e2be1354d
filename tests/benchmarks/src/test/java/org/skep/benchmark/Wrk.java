package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.skep.harness.Daemon;
import org.skep.harness.Programs;

/** Load from wrk with {@code load.lua}, which checks each reply. A wrong one fails the run. */
final class Wrk {
  static final int CONNECTIONS = 64;

  private final Path program = Programs.require("wrk");
  private final Path work;
  private final Path script;

  /** Goes on from run to run, so that the peers' counters never fall. */
  private long serial;

  /** The kinds of request in the script. */
  enum Kind {
    ANNOUNCE,
    PROXIED,
    CHURN,
    RENEWAL,
    LONG_RENEWAL,
    REPORT,
    REFRESH,
    JOIN,
    ENTRY
  }

  /** Who asks: so many peers, spread evenly over the swarms of a file. */
  record Crowd(URI server, int peers, Path swarms) {
    static Crowd of(URI server, int peers, List<LoadTargets> swarms, Path file) throws IOException {
      return new Crowd(
          server, peers, Files.write(file, swarms.stream().map(LoadTargets::line).toList()));
    }

    Crowd at(URI other) {
      return new Crowd(other, peers, swarms);
    }
  }

  record Result(long replies, long wrong, String sample, double seconds, double p99, double worst) {
    double rate() {
      return replies / seconds;
    }

    Result checked() {
      assertThat(wrong).as("wrong or missing replies, such as %s", sample).isZero();
      assertThat(replies).as("replies").isPositive();
      return this;
    }
  }

  Wrk(Path work) throws IOException {
    this.work = work;
    script = work.resolve("load.lua");
    try (InputStream text = Wrk.class.getResourceAsStream("load.lua")) {
      Files.copy(text, script);
    }
  }

  Result flatOut(Crowd crowd, Kind kind, int seconds) throws Exception {
    return run(crowd, kind, seconds, 0, CONNECTIONS).checked();
  }

  Result paced(Crowd crowd, Kind kind, int seconds, double rate) throws Exception {
    return run(crowd, kind, seconds, Math.round(rate), CONNECTIONS).checked();
  }

  /** Nothing is counted. The compiler needs about a minute of this. */
  void warmUp(Crowd crowd, Kind kind, int seconds) throws Exception {
    run(crowd, kind, seconds, 0, CONNECTIONS);
  }

  /** Announces until every peer has had a turn. Until then the lists are short. */
  void introduce(Crowd crowd) throws Exception {
    for (long end = serial + crowd.peers() + CONNECTIONS; serial < end; ) {
      run(crowd, Kind.ANNOUNCE, 2, 0, CONNECTIONS);
    }
  }

  private Result run(Crowd crowd, Kind kind, int seconds, long rate, int connections)
      throws Exception {
    String output =
        Daemon.run(
            work.resolve("wrk.log"),
            program,
            "--threads=1",
            "--connections=" + connections,
            "--duration=" + seconds,
            "--timeout=30",
            "--script=" + script,
            crowd.server(),
            "--",
            kind.name().toLowerCase(Locale.ROOT),
            serial,
            rate,
            crowd.peers(),
            crowd.swarms());
    String[] fields = output.substring(output.lastIndexOf("result ")).split(" ", 9);
    long[] numbers = Stream.of(fields).skip(1).limit(7).mapToLong(Long::parseLong).toArray();
    serial = numbers[0];
    return new Result(
        numbers[1],
        numbers[2] + numbers[3],
        fields[8].strip(),
        numbers[4] / 1e6,
        numbers[5] / 1e3,
        numbers[6] / 1e3);
  }
}
