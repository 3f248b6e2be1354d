package org.skep.ejb;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.skep.persistence.time.Ticker;

/** A clock and a ticker that move only when a test advances them. */
public final class ManualClock extends Clock implements Ticker {
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  private volatile Duration elapsed = Duration.ZERO;

  public synchronized void advance(Duration time) {
    elapsed = elapsed.plus(time);
  }

  @Override
  public Instant instant() {
    return START.plus(elapsed);
  }

  @Override
  public long nanos() {
    return elapsed.toNanos();
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    throw new UnsupportedOperationException("the server keeps its times in UTC");
  }
}
