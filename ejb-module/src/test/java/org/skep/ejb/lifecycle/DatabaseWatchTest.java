package org.skep.ejb.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DatabaseWatchTest {
  private Duration time = Duration.ZERO;
  private final DatabaseWatch watch = new DatabaseWatch(() -> time.toNanos());

  @Test
  void onlyFailuresInARowMeanThatItIsAway() {
    assertThat(awayAfterEach(false, true, false, false, false, true))
        .containsExactly(false, false, false, true, true, false);
  }

  @Test
  void aProbeThatHangsMeansThatItIsAwayUntilTheAnswerComes() {
    watch.probe(
        () -> {
          pass(10);
          assertThat(watch.isAway()).isFalse();
          pass(1);
          assertThat(watch.isAway()).isTrue();
          return true;
        });

    assertThat(watch.isAway()).isFalse();
  }

  @Test
  void theSilenceCountsFromTheFirstProbeThatWentUnanswered() {
    watch.probe(() -> false);
    pass(6);

    watch.probe(
        () -> {
          pass(5);
          assertThat(watch.isAway()).isTrue();
          return true;
        });
  }

  @Test
  void aLateTimerIsNoSignOfAnOutage() {
    pass(60);
    assertThat(watch.isAway()).isFalse();

    watch.probe(() -> true);
    pass(60);
    assertThat(watch.isAway()).isFalse();
  }

  private List<Boolean> awayAfterEach(boolean... answers) {
    List<Boolean> verdicts = new ArrayList<>();
    for (boolean answer : answers) {
      watch.probe(() -> answer);
      verdicts.add(watch.isAway());
      pass(1);
    }
    return verdicts;
  }

  private void pass(int seconds) {
    time = time.plusSeconds(seconds);
  }
}
