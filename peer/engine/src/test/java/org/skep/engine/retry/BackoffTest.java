package org.skep.engine.retry;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
  @Test
  void doublesUpToTheCap() {
    Backoff backoff = new Backoff(ofSeconds(1), ofSeconds(5), () -> 0);
    assertThat(IntStream.of(1, 2, 3, 4, Integer.MAX_VALUE).mapToObj(backoff::delay))
        .containsExactly(ofSeconds(1), ofSeconds(2), ofSeconds(4), ofSeconds(5), ofSeconds(5));
  }

  @Test
  void jitterTakesAwayUpToHalfEvenAtTheCap() {
    assertThat(new Backoff(ofSeconds(1), ofSeconds(5), () -> 1).delay(9)).isEqualTo(ofMillis(2500));
    Backoff real = new Backoff(ofSeconds(1), ofSeconds(5));
    assertThat(IntStream.range(0, 100).mapToObj(i -> real.delay(9)).distinct())
        .hasSizeGreaterThan(1)
        .allSatisfy(delay -> assertThat(delay).isBetween(ofMillis(2500), ofSeconds(5)));
  }
}
