package org.skep.ejb.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skep.ejb.ManualClock;
import org.skep.ejb.monitoring.Metrics;
import org.skep.ejb.monitoring.TimerName;
import org.skep.persistence.database.PageRange;

class TimersTest {
  private final ManualClock clock = new ManualClock();
  private final DatabaseMonitor database = new DatabaseMonitor();
  private final TimerLiveness liveness = new TimerLiveness();
  private final TimerRunner runner = new TimerRunner();
  private final FakeSweeps sweeps = new FakeSweeps();
  private final ExpiryTimer expiry = new ExpiryTimer();
  private final List<Boolean> outcomes = new ArrayList<>();

  private final class FakeSweeps extends SweepService {
    static final List<String> STEPS =
        List.of(
            "heartbeat",
            "memberships",
            "activity",
            "members",
            "overlays",
            "journal",
            "receipts",
            "audit",
            "traffic");

    final List<String> tried = new ArrayList<>();
    final List<Instant> cutoffs = new ArrayList<>();
    String broken = "";

    @Override
    public Instant heartbeat(Duration outage) {
      attempt("heartbeat");
      return TimersTest.this.clock.instant();
    }

    @Override
    public Optional<PageRange> sweepMemberships(Instant cutoff, PageRange pages) {
      attempt("memberships");
      cutoffs.add(cutoff);
      return Optional.empty();
    }

    @Override
    public Optional<PageRange> rollUpActivity(Instant cutoff, PageRange pages) {
      attempt("activity");
      return Optional.empty();
    }

    @Override
    public int sweepHybridMembers(Instant cutoff) {
      return attempt("members");
    }

    @Override
    public int sweepHybridOverlays() {
      return attempt("overlays");
    }

    @Override
    public int sweepJournal() {
      return attempt("journal");
    }

    @Override
    public int sweepReceipts() {
      return attempt("receipts");
    }

    @Override
    public int sweepAudit() {
      return attempt("audit");
    }

    @Override
    public void sweepTraffic() {
      attempt("traffic");
    }

    private int attempt(String step) {
      tried.add(step);
      if (step.equals(broken)) {
        throw new IllegalStateException(step + " is broken");
      }
      return 0;
    }
  }

  @BeforeEach
  void connect() {
    database.ticker = clock;
    liveness.ticker = clock;
    liveness.start();
    runner.ticker = clock;
    runner.database = database;
    runner.liveness = liveness;
    runner.metrics =
        new Metrics() {
          @Override
          public void timerRan(TimerName timer, boolean succeeded, Duration time) {
            outcomes.add(succeeded);
          }
        };
    expiry.runner = runner;
    expiry.sweeps = sweeps;
  }

  @Test
  void aStepThatFailsStarvesNoOtherAndFailsTheRun() {
    for (String step : FakeSweeps.STEPS) {
      sweeps.broken = step;
      sweeps.tried.clear();

      expiry.tick();

      assertThat(sweeps.tried).as("with %s broken", step).isEqualTo(FakeSweeps.STEPS);
    }
    assertThat(outcomes).containsOnly(false);

    sweeps.broken = "";
    expiry.tick();
    assertThat(outcomes).endsWith(true);
  }

  @Test
  void noFurtherLeaseIsSweptWhileTheHeartbeatThatGrantsGraceFails() {
    Instant lastHeartbeat = clock.instant();
    expiry.tick();
    sweeps.broken = "heartbeat";
    clock.advance(Duration.ofMinutes(5));

    expiry.tick();

    assertThat(sweeps.cutoffs).containsExactly(lastHeartbeat, lastHeartbeat);
  }

  @Test
  void whileTheDatabaseIsDownOnlyTheProbeWorksButTheTimersCountAsAlive() {
    database.probe(() -> false);
    clock.advance(Duration.ofHours(1));

    expiry.tick();
    assertThat(sweeps.tried).isEmpty();
    assertThat(outcomes).containsExactly(false);
    assertThat(liveness.stopped()).doesNotContain(TimerName.EXPIRY);

    runner.run(TimerName.DATABASE_PROBE, new Step("probe", () -> database.probe(() -> true)));
    expiry.tick();
    assertThat(sweeps.tried).isEqualTo(FakeSweeps.STEPS);
  }

  @ParameterizedTest
  @EnumSource
  void oneTimerThatIsSilentForTenMinutesFailsTheLivenessCheck(TimerName silent) {
    clock.advance(Duration.ofMinutes(10).minusMillis(1));
    Stream.of(TimerName.values()).filter(timer -> timer != silent).forEach(runner::run);
    assertThat(liveness.stopped()).isEmpty();

    clock.advance(Duration.ofMillis(1));
    assertThat(liveness.stopped()).containsExactly(silent);
  }
}
