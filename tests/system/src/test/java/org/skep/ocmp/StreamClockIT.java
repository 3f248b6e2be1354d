package org.skep.ocmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertPlainBadRequest;
import static org.skep.wire.ReplyChecks.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.ServerTest;

/** MSCHAR, and the latest fragment that Annex A derives from it. */
class StreamClockIT extends ServerTest {
  private static final String MSCHAR = "multimedia-streaming-session-char";
  private static final String HOURLY = "\"keyFrame-interval-inSec\": 3600";

  /** Half an interval clear of a boundary, so that a slow test sees the same fragment. */
  private static final Duration RUNNING_FOR = Duration.ofHours(30).plusMinutes(30);

  @Test
  void theCharacteristicsOfAStreamAreKept() {
    String characteristics =
        """
        {"init-date": 20240506, "init-time": 70809, "GMT": -3, "keyFrame-interval-inSec": 2,
         "keyFrame-interval-inFrame": 50, "frameRate": 25, "bitrate": 4000, "encoding": "CBR"}""";

    assertThat(stored(stream(characteristics)).get(MSCHAR)).isEqualTo(json(characteristics));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 9, -5})
  void theLatestFragmentCountsIntervalsSinceTheStartInItsTimeZone(int gmt) {
    Entry stream = stream(since(Instant.now().minus(RUNNING_FOR), gmt, HOURLY));

    assertThat(stored(stream).get("latest-fragment")).isEqualTo(json("30"));
  }

  @Test
  void anIntervalInFramesIsDividedByTheFrameRate() {
    String hourly = "\"keyFrame-interval-inFrame\": 90000, \"frameRate\": 25";

    JsonNode stored = stored(stream(since(Instant.now().minus(RUNNING_FOR), 0, hourly)));

    assertThat(stored.get("latest-fragment")).isEqualTo(json("30"));
  }

  @Test
  void theLatestFragmentIsZeroBeforeTheStartAndAbsentWithoutCharacteristics() {
    Entry future = stream(since(Instant.now().plus(RUNNING_FOR), 0, HOURLY));

    assertThat(stored(future).get("latest-fragment")).isEqualTo(json("0"));
    assertThat(stored(Entry.multimediaStream()).has("latest-fragment")).isFalse();
  }

  @Test
  void aStreamOfVariableBitRateNeedsNoPieceSize() {
    Entry stream = stream("{\"bitrate\": 4000, \"encoding\": \"VBR\"}").without("piece-size");

    assertThat(stored(stream).has("piece-size")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "init-date, 20241345",
    "init-time, 256100",
    "GMT, 30",
    "keyFrame-interval-inSec, 0",
    "frameRate, -25"
  })
  void impossibleCharacteristicsAreRefused(String field, int value) {
    Entry characteristics =
        new Entry("{\"init-date\": 20240506, \"init-time\": 70809, \"GMT\": 0}")
            .with("{\"%s\": %d}".formatted(field, value));

    assertPlainBadRequest(stream(characteristics.body()).post(admin()), field);
  }

  private static String since(Instant start, int gmt, String interval) {
    OffsetDateTime local = start.atOffset(ZoneOffset.ofHours(gmt));
    return "{\"init-date\": %s, \"init-time\": \"%s\", \"GMT\": %d, %s}"
        .formatted(
            local.format(DateTimeFormatter.ofPattern("yyyyMMdd")),
            local.format(DateTimeFormatter.ofPattern("HHmmss")),
            gmt,
            interval);
  }

  private static Entry stream(String characteristics) {
    return Entry.multimediaStream().with("{\"%s\": %s}".formatted(MSCHAR, characteristics));
  }

  private JsonNode stored(Entry entry) {
    return anonymous().get(entry.register(admin())).expect(200).json();
  }
}
