package org.skep.edge.daemon;

import java.time.Duration;

/** A time at which something is due, safe from changes to the clock. It starts out due. */
final class Alarm {
  private long dueNanos = System.nanoTime();

  boolean isDue() {
    return System.nanoTime() - dueNanos >= 0;
  }

  void setIn(Duration time) {
    dueNanos = System.nanoTime() + time.toNanos();
  }
}
