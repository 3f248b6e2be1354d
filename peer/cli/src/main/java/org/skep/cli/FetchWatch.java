package org.skep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.skep.engine.Transfer;
import org.skep.engine.membership.JoinFailure;
import org.skep.engine.store.ContentStore;

/** Shows how a fetch is going, and says why when it is not. */
final class FetchWatch {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int POLLS_UNTIL_WAITING = 30;

  private final ContentStore store;
  private final Transfer transfer;
  private final ShutdownSignal shutdown;
  private final PrintWriter err;
  private String lastSaid = "";

  FetchWatch(ContentStore store, Transfer transfer, ShutdownSignal shutdown, PrintWriter err) {
    this.store = store;
    this.transfer = transfer;
    this.shutdown = shutdown;
    this.err = err;
  }

  /** False if it was stopped first. */
  boolean awaitCompletion() throws IOException {
    CompletableFuture<Void> completion = store.completion();

    long shown = 0;
    int pollsWithoutSource = 0;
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
        pollsWithoutSource =
            transfer.hasSource() || store.isComplete() ? 0 : pollsWithoutSource + 1;
        if (pollsWithoutSource >= POLLS_UNTIL_WAITING && !waitingFor().equals(lastSaid)) {
          bar.wipe();
          say(waitingFor());
        }
        long held = store.verifiedBytes();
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
      throw new CommandFailure("cannot join the overlay: " + refusal.get().message());
    }
  }

  private String waitingFor() {
    return transfer
        .joinFailure()
        .map(failure -> "waiting for the server: " + failure.message())
        .orElse("waiting for a source: no peer or edge that can be reached has what is missing");
  }

  private void say(String line) {
    lastSaid = line;
    Skep.complain(err, line);
  }
}
