package org.skep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.skep.engine.Transfer;
import org.skep.engine.limit.Deadline;
import org.skep.engine.membership.JoinFailure;
import org.skep.engine.store.ContentStore;
import org.skep.protocol.client.SkepException;

/** Shows how a fetch is going, and says why when it is not. */
final class FetchWatch {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration BETWEEN_DIAGNOSES = Duration.ofSeconds(5);

  private final ContentStore store;
  private final Transfer transfer;
  private final BooleanSupplier seedless;
  private final ShutdownSignal shutdown;
  private final PrintWriter err;
  private final Deadline nextDiagnosis = new Deadline();
  private String lastSaid = "";

  FetchWatch(
      ContentStore store,
      Transfer transfer,
      BooleanSupplier seedless,
      ShutdownSignal shutdown,
      PrintWriter err) {
    this.store = store;
    this.transfer = transfer;
    this.seedless = seedless;
    this.shutdown = shutdown;
    this.err = err;
  }

  /** False if it was stopped first. Fails once nothing has arrived for as long as the timeout. */
  boolean awaitCompletion(Optional<Duration> timeout) throws IOException {
    CompletableFuture<Void> completion = store.completion();
    long shown = 0;
    long received = 0;
    long lastArrival = System.nanoTime();
    if (store.verifiedBytes() > 0 && !store.isComplete()) {
      say(
          "resuming with "
              + Sizes.format(store.verifiedBytes())
              + " of "
              + Sizes.format(store.totalBytes()));
    }
    try (ProgressBar bar = ProgressBar.onTerminal("Fetching", store.totalBytes())) {
      while (!completion.isDone() || completion.isCompletedExceptionally()) {
        if (transfer.storeFailure().isPresent()) {
          throw transfer.storeFailure().get();
        }
        requireNotRefused();
        long held = store.verifiedBytes();
        if (transfer.received() != received || held != shown || store.isComplete()) {
          received = transfer.received();
          lastArrival = System.nanoTime();
        }
        explain(Duration.ofNanos(System.nanoTime() - lastArrival), timeout, bar);
        bar.advance(held - shown);
        shown = held;
        if (shutdown.isRequestedWithin(POLL)) {
          return false;
        }
      }
    }
    return true;
  }

  void seed(int port) {
    say("seeding on port " + port + "; stop with Ctrl-C");
    while (!shutdown.isRequestedWithin(POLL)) {
      requireNotRefused();
    }
  }

  private void requireNotRefused() {
    Optional<JoinFailure> refusal = transfer.joinFailure().filter(JoinFailure::permanent);
    if (refusal.isPresent()) {
      throw new CommandFailure("refused: cannot join the overlay: " + refusal.get().message());
    }
  }

  private void explain(Duration waited, Optional<Duration> timeout, ProgressBar bar) {
    if (timeout.filter(limit -> waited.compareTo(limit) >= 0).isPresent()) {
      throw new CommandFailure(
          "nothing has arrived for " + timeout.get().toSeconds() + " s; " + diagnose().message());
    }
    if (waited.compareTo(Holdup.LEAST_PATIENCE) >= 0 && nextDiagnosis.isDue()) {
      nextDiagnosis.setIn(BETWEEN_DIAGNOSES);
      Holdup holdup = diagnose();
      if (waited.compareTo(holdup.patience()) >= 0 && !holdup.message().equals(lastSaid)) {
        bar.wipe();
        say(holdup.message());
      }
    }
  }

  private Holdup diagnose() {
    try {
      return transfer
          .joinFailure()
          .map(failure -> Holdup.ofServer(failure.message()))
          .orElseGet(
              () ->
                  Holdup.ofPeers(
                      transfer.search().join(), transfer.hasSource(), seedless.getAsBoolean()));
    } catch (SkepException e) {
      return Holdup.ofServer(String.valueOf(e.getMessage()));
    }
  }

  private void say(String line) {
    lastSaid = line;
    Skep.complain(err, line);
  }
}
