package org.skep.web.overload;

import java.time.Duration;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Counts the requests being served. It knows nothing of who sent them. */
public final class Gate {
  private final IntSupplier places;
  private final Supplier<Duration> patience;

  /** Guarded by this object's monitor, like the next. */
  private final WaitingRoom queue = new WaitingRoom(this);

  private int inside;

  public Gate(IntSupplier places, Supplier<Duration> patience) {
    this.places = places;
    this.patience = patience;
  }

  /** Whoever is let in must {@link #leave}. */
  public boolean enter() {
    int most = places.getAsInt();
    return enterAtOnce(most) || enterInTurn(most, patience.get());
  }

  @SuppressWarnings("NotifyNotNotifyAll") // All wait for the same thing, and there is one of it.
  public synchronized void leave() {
    inside--;
    if (queue.waiting() > 0) {
      notify();
    }
  }

  private synchronized boolean enterAtOnce(int most) {
    return take(most - queue.waiting());
  }

  private synchronized boolean enterInTurn(int most, Duration wait) {
    return enterAtOnce(most) || queue.await(() -> take(most), wait);
  }

  private boolean take(int most) {
    if (inside >= most) {
      return false;
    }
    inside++;
    return true;
  }
}
