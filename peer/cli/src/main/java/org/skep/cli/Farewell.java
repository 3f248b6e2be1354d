package org.skep.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the JVM until that is done. */
final class Farewell implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 20;

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch done = new CountDownLatch(1);

  private Farewell() {}

  static Farewell onSignal() {
    Farewell farewell = new Farewell();
    Runtime.getRuntime().addShutdownHook(new Thread(farewell::request));
    return farewell;
  }

  /** Waits for a while, and says whether a stop has been requested. */
  boolean isRequestedWithin(Duration wait) {
    return opensWithin(requested, wait);
  }

  @Override
  public void close() {
    done.countDown();
  }

  private void request() {
    requested.countDown();
    opensWithin(done, Duration.ofSeconds(PATIENCE_SECONDS));
  }

  private static boolean opensWithin(CountDownLatch latch, Duration wait) {
    try {
      return latch.await(wait.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
