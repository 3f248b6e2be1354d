package org.skep.wire;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Starts several callers at the same moment. */
public final class Race {
  private Race() {}

  /** What each runner got, in the order of their numbers. */
  public static <T> List<T> of(int runners, IntFunction<T> runner) {
    ExecutorService threads = Executors.newFixedThreadPool(runners);
    Phaser start = new Phaser(runners);
    IntFunction<T> afterTheStart =
        number -> {
          start.arriveAndAwaitAdvance();
          return runner.apply(number);
        };
    try {
      List<CompletableFuture<T>> results =
          IntStream.range(0, runners)
              .mapToObj(n -> CompletableFuture.supplyAsync(() -> afterTheStart.apply(n), threads))
              .toList();
      return results.stream().map(CompletableFuture::join).toList();
    } finally {
      threads.shutdownNow();
    }
  }
}
