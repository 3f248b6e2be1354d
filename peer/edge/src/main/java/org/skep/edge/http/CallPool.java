package org.skep.edge.http;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/** The threads for one kind of call, and a permit for each such call that may be under way. */
record CallPool(Executor threads, Semaphore permits) {
  CallPool(Executor threads, int mostCalls) {
    this(threads, new Semaphore(mostCalls));
  }
}
