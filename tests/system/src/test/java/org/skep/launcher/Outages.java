package org.skep.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.skep.faults.SuspendedProcesses;
import org.skep.faults.Workload;
import org.skep.faults.WriteLoad;
import org.skep.harness.Served;
import org.skep.orcp.ReservationWorkload;
import org.skep.server.Processes;

/** The ways in which a launcher's processes fail, each under load and in the midst of a booking. */
final class Outages implements AutoCloseable {
  private final Served served;
  private final ReservationWorkload reservations;
  private final List<Workload> workloads;

  Outages(Served served) throws IOException {
    this.served = served;
    reservations = new ReservationWorkload(served.admin(), served.url());
    workloads = WriteLoad.workloads(served.admin(), reservations);
  }

  WriteLoad load() {
    return WriteLoad.start(workloads);
  }

  void killServer() throws Exception {
    try (WriteLoad load = load()) {
      kill(served.child("payara-micro.jar"));
      assertThat(served.exitStatus()).isEqualTo(1);
      load.faultEnded();
      served.restart();
      load.assertNothingIsLostOrDoubled("Server killed");
    }
  }

  void killDatabaseAndEdge() throws Exception {
    int earlierLog = served.log("server").length();
    try (WriteLoad load = load()) {
      // Or the launcher would have it back before every caller had missed it.
      try (SuspendedProcesses launcher = SuspendedProcesses.of(served.launcher())) {
        kill(served.postgres());
        served.child("cli.jar").destroyForcibly();
        load.awaitRefusals();
        served.anonymous().get("/health/live").expect(200);
        served.anonymous().get("/health/ready").expect(503);
        assertRefusesQuietly(earlierLog);
      }
      load.faultEnded();
      load.assertNothingIsLostOrDoubled("Database killed");
      load.assertEveryFailureWasA503();
      awaitLogged("The database answers again", earlierLog);
    }
  }

  void freezeDatabase() throws Exception {
    try (WriteLoad load = load()) {
      try (SuspendedProcesses database = SuspendedProcesses.ofTree(served.postgres())) {
        load.awaitRefusals();
        served.anonymous().get("/health/live").expect(200);
      }
      load.faultEnded();
      load.assertNothingIsLostOrDoubled("Database frozen");
      load.assertEveryFailureWasA503();
    }
  }

  void assertNoCapacityLeaked() {
    reservations.assertNothingLeaks();
  }

  @Override
  public void close() {
    reservations.close();
  }

  void kill(ProcessHandle root) throws Exception {
    reservations.duringAGrant(() -> Processes.killTree(root));
  }

  /** A request that reached its resource would leave that name in a stack trace. */
  private void assertRefusesQuietly(int earlierLog) throws IOException {
    awaitLogged("The database is away", earlierLog);
    assertRefused(served.admin().get("/admin/audit"), 503, "database");
    assertThat(served.anonymous().get("/scrape").expect(503).text())
        .startsWith("d14:failure reason")
        .contains("database");
    served.anonymous().get("/console/").expect(200);
    assertThat(served.log("server")).doesNotContain("AuditResource");
  }

  /**
   * An earlier outage may have logged the same words, so the log's first characters are skipped.
   */
  private void awaitLogged(String text, int skipped) {
    await(text)
        .atMost(Duration.ofMinutes(1))
        .until(() -> served.log("server").indexOf(text, skipped) >= 0);
  }
}
