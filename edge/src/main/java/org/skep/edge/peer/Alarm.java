package org.skep.edge.peer;

import java.time.Duration;

/** A moment after which something is due. It is due from the start. */
final class Alarm {
  private long at = System.nanoTime();

  boolean isDue() {
    return System.nanoTime() - at >= 0;
  }

  void setIn(Duration wait) {
    at = System.nanoTime() + wait.toNanos();
  }
}
