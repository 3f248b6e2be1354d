package org.skep.protocol.orcp;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

/** Turns the MiB, Mbit/s and minutes of the messages into bytes and durations, and back. */
public final class Units {
  private static final BigDecimal MEBIBYTE = BigDecimal.valueOf(1 << 20);
  private static final BigDecimal MEGABIT = BigDecimal.valueOf(125_000);
  private static final BigDecimal MINUTE = BigDecimal.valueOf(60_000);

  /** More than any disk or link has, and small enough for thousands to be added up. */
  private static final BigDecimal MOST = BigDecimal.valueOf(1L << 50);

  private Units() {}

  public static long bytes(BigDecimal mebibytes) {
    return whole(mebibytes.multiply(MEBIBYTE));
  }

  /** Fine enough that {@link #bytes} gives the same number back. */
  public static BigDecimal mebibytes(long bytes) {
    return BigDecimal.valueOf(bytes).divide(MEBIBYTE, 7, RoundingMode.UP).stripTrailingZeros();
  }

  public static long bytesPerSecond(BigDecimal megabits) {
    return whole(megabits.multiply(MEGABIT));
  }

  public static BigDecimal megabits(long bytesPerSecond) {
    return BigDecimal.valueOf(bytesPerSecond).divide(MEGABIT).stripTrailingZeros();
  }

  public static Duration duration(BigDecimal minutes) {
    return Duration.ofMillis(whole(minutes.multiply(MINUTE)));
  }

  public static BigDecimal minutes(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis())
        .divide(MINUTE, 4, RoundingMode.UP)
        .stripTrailingZeros();
  }

  private static long whole(BigDecimal amount) {
    return amount.min(MOST).longValue();
  }
}
