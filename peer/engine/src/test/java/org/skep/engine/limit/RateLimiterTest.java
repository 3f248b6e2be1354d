package org.skep.engine.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateLimiterTest {
  private final AtomicLong now = new AtomicLong();
  private final RateLimiter limiter = new RateLimiter(now::get);

  @ParameterizedTest
  @ValueSource(longs = {10, 1000, 16_384, 1_000_000, 125_000_000})
  void holdsARateOverFiveSeconds(long rate) {
    limiter.setRate(rate);
    now.addAndGet(Duration.ofHours(1).toNanos());
    long end = now.get() + Duration.ofSeconds(5).toNanos();

    long moved = 0;
    while (now.addAndGet(limiter.reserve(limiter.quantum()).toNanos()) <= end) {
      moved += limiter.quantum();
    }

    assertThat(moved).isBetween(5 * rate * 97 / 100, 5 * rate * 103 / 100);
  }

  @Test
  void queuesCallersBehindEachOther() {
    limiter.setRate(1000);

    assertThat(limiter.reserve(2000)).hasSeconds(2);
    assertThat(limiter.reserve(1000)).hasSeconds(3);
  }

  @Test
  void aNewRateAppliesToWhatIsOwed() {
    limiter.setRate(1000);
    limiter.reserve(4000);

    limiter.setRate(2000);
    assertThat(limiter.reserve(0)).hasSeconds(2);
    limiter.setRate(RateLimiter.UNLIMITED);
    assertThat(limiter.reserve(1L << 40)).isZero();
    limiter.setRate(1000);
    assertThat(limiter.reserve(1000)).hasSeconds(1);
  }
}
