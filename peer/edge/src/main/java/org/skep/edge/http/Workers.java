package org.skep.edge.http;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that serve calls, with no queue. The server's calls have threads of their own: it
 * would give up an edge that was too busy with transfers to answer its probe.
 */
final class Workers {
  private static final String CONTROL_PATH = "/resources";
  private static final int MOST_CONTROL_CALLS = 256;

  private final ExecutorService control = pool("control", MOST_CONTROL_CALLS);
  private final ExecutorService others;

  Workers(int mostCalls) {
    others = pool("call", mostCalls);
  }

  /** Rejects the call if all the threads for its kind are in use. */
  void execute(String uri, Runnable call) {
    (uri.startsWith(CONTROL_PATH) ? control : others).execute(call);
  }

  /** No interrupt: it would close the file that a worker is using, for all its users. */
  void shutdown() {
    control.shutdown();
    others.shutdown();
  }

  private static ExecutorService pool(String name, int most) {
    return new ThreadPoolExecutor(
        0,
        most,
        30,
        TimeUnit.SECONDS,
        new SynchronousQueue<>(),
        new DefaultThreadFactory(name, true));
  }
}
