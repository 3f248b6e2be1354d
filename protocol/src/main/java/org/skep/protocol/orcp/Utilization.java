package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The resource utilization element (9.1.18). The last three are extensions.
 *
 * @param start yyyyMMddHHmmss in UTC, or epoch seconds, like {@code end}
 * @param uploaded since the previous report, like {@code downloaded}
 * @param sequence rises with each report, and is the same in one that is sent again
 * @param complete whether the edge holds all of the content
 * @param leaveConditionMet whether the edge has cut the reservation off
 */
public record Utilization(
    @JsonProperty("start_timestamp") @Nullable Long start,
    @JsonProperty("end_timestamp") @Nullable Long end,
    @JsonProperty("storage_usage") @Nullable BigDecimal storage,
    @JsonProperty("upload_traffic") @Nullable BigDecimal uploaded,
    @JsonProperty("download_traffic") @Nullable BigDecimal downloaded,
    @JsonProperty("uplink_bandwidth") @Nullable BigDecimal uplink,
    @JsonProperty("downlink_bandwidth") @Nullable BigDecimal downlink,
    @JsonProperty("upload_connection") @Nullable Integer uploadConnections,
    @JsonProperty("download_connection") @Nullable Integer downloadConnections,
    @Nullable Long sequence,
    @Nullable Boolean complete,
    @JsonProperty("leave_condition_met") @Nullable Boolean leaveConditionMet) {
  /** No count of seconds is this large before the year 5000, and no date is smaller. */
  private static final long FIRST_DATE = 100_000_000_000L;

  private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuuMMddHHmmss");

  public Utilization {
    Optional<Instant> from = Optional.ofNullable(start).map(n -> instant("start_timestamp", n));
    Optional<Instant> to = Optional.ofNullable(end).map(n -> instant("end_timestamp", n));
    if (from.isPresent() && to.isPresent() && to.get().isBefore(from.get())) {
      throw new IllegalArgumentException("end_timestamp must not lie before start_timestamp");
    }
  }

  private static Instant instant(String field, long stamp) {
    try {
      return stamp < FIRST_DATE
          ? Instant.ofEpochSecond(stamp)
          : LocalDateTime.parse(Long.toString(stamp), DATE).toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          field + " must be yyyyMMddHHmmss or epoch seconds, but is " + stamp, e);
    }
  }
}
