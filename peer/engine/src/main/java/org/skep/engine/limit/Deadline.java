package org.skep.engine.limit;

import java.time.Duration;

/** A moment after which something is due. It is due from the start. */
public final class Deadline {
  private volatile long at = System.nanoTime();

  public static Deadline in(Duration wait) {
    Deadline deadline = new Deadline();
    deadline.setIn(wait);
    return deadline;
  }

  public boolean isDue() {
    return isDueWithin(Duration.ZERO);
  }

  public boolean isDueWithin(Duration span) {
    return System.nanoTime() + span.toNanos() - at >= 0;
  }

  public void setIn(Duration wait) {
    at = System.nanoTime() + wait.toNanos();
  }
}
