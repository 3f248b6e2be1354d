package org.skep.ejb.identity;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;

class LoginThrottleTest {
  private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
  private static final IpAddress OFFICE = new IpAddress("10.1.0.1");

  private final LoginThrottle throttle = new LoginThrottle(() -> 0);

  @Test
  void eachFurtherFailureWaitsTwiceAsLong() {
    IntStream.range(0, 8).forEach(n -> throttle.failed("CORP\\Ada", OFFICE, NOW));

    assertThatThrownBy(() -> throttle.check("ada", OFFICE, NOW.plusSeconds(7)))
        .hasMessageContaining("failed logins");
    assertThatCode(() -> throttle.check("ada", OFFICE, NOW.plusSeconds(8)))
        .doesNotThrowAnyException();
  }

  @Test
  void aStrangerLocksOutNeitherTheUserNorItsOwnNeighbours() {
    IntStream.range(0, 50).forEach(n -> throttle.failed("ada", OFFICE, NOW));

    assertThatCode(() -> throttle.check("ada", new IpAddress("10.2.0.1"), NOW))
        .doesNotThrowAnyException();
    assertThatCode(() -> throttle.check("bo", OFFICE, NOW)).doesNotThrowAnyException();
  }

  @Test
  void tryingManyNamesIsSlowedToo() {
    IntStream.range(0, 200).forEach(n -> throttle.failed("user" + n, OFFICE, NOW));

    assertThatThrownBy(() -> throttle.check("another", OFFICE, NOW)).isInstanceOf(Refusal.class);
  }
}
