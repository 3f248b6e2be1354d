package org.skep.persistence.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.vocabulary.Refusal;

class StreamSessionTest {
  private static final Instant NOW = Instant.parse("2026-03-01T08:00:41Z");
  private static final StreamSession.Cadence EVERY_FOUR_SECONDS =
      new StreamSession.Cadence(number("4"), null, null);

  @Test
  void countsFragmentsSinceTheStartAtTheSource() {
    StreamSession.Start inDelhi = new StreamSession.Start(20260301, 133000, number("5.5"));

    assertThat(session(inDelhi, EVERY_FOUR_SECONDS).latestFragment(NOW)).contains(10L);
  }

  @Test
  void theIntervalIsFramesPerKeyFrameOverFrameRate() {
    StreamSession.Cadence twoSeconds = new StreamSession.Cadence(null, number("50"), number("25"));

    assertThat(session(start(20260301, 80000), twoSeconds).latestFragment(NOW)).contains(20L);
  }

  @Test
  void aStreamThatHasNotBegunHasMadeNone() {
    assertThat(session(start(20260302, 0), EVERY_FOUR_SECONDS).latestFragment(NOW)).contains(0L);
  }

  @Test
  void withoutACadenceNothingIsGuessed() {
    StreamSession.Cadence rateOnly = new StreamSession.Cadence(null, null, number("25"));

    assertThat(session(start(20260301, 0), rateOnly).latestFragment(NOW)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"20260230, 0, init-date", "260301, 0, init-date", "20260301, 126000, init-time"})
  void refusesAnImpossibleStart(int date, int time, String field) {
    assertThatThrownBy(() -> session(start(date, time), EVERY_FOUR_SECONDS))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith(field);
  }

  private static StreamSession.Start start(int date, int time) {
    return new StreamSession.Start(date, time, null);
  }

  private static StreamSession session(StreamSession.Start start, StreamSession.Cadence cadence) {
    return new StreamSession(start, cadence, null, null);
  }

  private static BigDecimal number(String text) {
    return new BigDecimal(text);
  }
}
