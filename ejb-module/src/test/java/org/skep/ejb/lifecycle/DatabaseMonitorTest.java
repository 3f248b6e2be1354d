package org.skep.ejb.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DatabaseMonitorTest {
  private Duration time = Duration.ZERO;
  private final DatabaseMonitor monitor = new DatabaseMonitor();

  @BeforeEach
  void connect() {
    monitor.ticker = () -> time.toNanos();
  }

  @Test
  void onlyFailuresInARowMeanThatItIsDown() {
    assertThat(downAfterEach(false, true, false, false, false, true))
        .containsExactly(false, false, false, true, true, false);
  }

  @Test
  void aProbeThatHangsMeansThatItIsDownUntilTheAnswerComes() {
    monitor.probe(
        () -> {
          pass(10);
          assertThat(monitor.isDown()).isFalse();
          pass(1);
          assertThat(monitor.isDown()).isTrue();
          return true;
        });

    assertThat(monitor.isDown()).isFalse();
  }

  @Test
  void theSilenceCountsFromTheFirstProbeThatWentUnanswered() {
    monitor.probe(() -> false);
    pass(6);

    monitor.probe(
        () -> {
          pass(5);
          assertThat(monitor.isDown()).isTrue();
          return true;
        });
  }

  @Test
  void aLateTimerIsNoSignOfAnOutage() {
    pass(60);
    assertThat(monitor.isDown()).isFalse();

    monitor.probe(() -> true);
    pass(60);
    assertThat(monitor.isDown()).isFalse();
  }

  private List<Boolean> downAfterEach(boolean... answers) {
    List<Boolean> verdicts = new ArrayList<>();
    for (boolean answer : answers) {
      monitor.probe(() -> answer);
      verdicts.add(monitor.isDown());
      pass(1);
    }
    return verdicts;
  }

  private void pass(int seconds) {
    time = time.plusSeconds(seconds);
  }
}
