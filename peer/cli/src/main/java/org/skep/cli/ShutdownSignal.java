package org.skep.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the JVM until that is done. */
final class ShutdownSignal implements AutoCloseable {
  private static final int GRACE_SECONDS = 20;

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch done = new CountDownLatch(1);

  private ShutdownSignal() {}

  static ShutdownSignal onSignal() {
    ShutdownSignal shutdown = new ShutdownSignal();
    Runtime.getRuntime().addShutdownHook(new Thread(shutdown::request));
    return shutdown;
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
    opensWithin(done, Duration.ofSeconds(GRACE_SECONDS));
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
