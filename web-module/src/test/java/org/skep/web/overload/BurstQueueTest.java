package org.skep.web.overload;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BurstQueueTest {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private Duration time = Duration.ZERO;
  private final BurstQueue queue = new BurstQueue(this, () -> time.toNanos());

  @Test
  void onceOverloadOutlastsTheLongestWaitNobodyWaitsUntilItHasBeenQuiet() {
    assertThat(waitsInVain()).isEqualTo(LONGEST_WAIT);

    time = time.plusMillis(249);
    assertThat(waitsInVain()).isZero();

    time = time.plusMillis(250);
    assertThat(waitsInVain()).isEqualTo(LONGEST_WAIT);
  }

  /** Returns how long a request waits for room that never comes. */
  private synchronized Duration waitsInVain() {
    Duration start = time;
    boolean admitted =
        queue.await(
            () -> {
              time = time.plusMillis(2_500);
              return false;
            },
            LONGEST_WAIT);
    assertThat(admitted).isFalse();
    return time.minus(start);
  }
}
