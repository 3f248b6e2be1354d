package org.skep.engine.limit;

import java.time.Duration;

/** A moment after which something is due. It is due from the start. */
public final class Deadline {
  private long at = System.nanoTime();

  public boolean isDue() {
    return System.nanoTime() - at >= 0;
  }

  public void setIn(Duration wait) {
    at = System.nanoTime() + wait.toNanos();
  }
}
