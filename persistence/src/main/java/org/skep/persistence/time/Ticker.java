package org.skep.persistence.time;

import java.time.Duration;

/** A monotonic clock, for measuring how long something takes on this node. */
@FunctionalInterface
public interface Ticker {
  /** Returns a reading in nanoseconds. Only the difference between two readings has a meaning. */
  long nanos();

  /** Returns the time that has passed since an earlier reading. */
  default Duration since(long reading) {
    return Duration.ofNanos(nanos() - reading);
  }
}
