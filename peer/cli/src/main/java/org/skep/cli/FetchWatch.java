package org.skep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.skep.engine.membership.Member;
import org.skep.engine.store.ContentStore;
import org.skep.protocol.client.SkepException;

/** Shows how a fetch is going, and says why when it is not. */
final class FetchWatch {
  private static final Duration GLANCE = Duration.ofMillis(100);
  private static final int GLANCES_UNTIL_WAITING = 30;

  /** Statuses of a join that trying again will not change. */
  private static final Set<Integer> FINAL = Set.of(400, 401, 403, 404);

  private final ContentStore store;
  private final Member member;
  private final ShutdownSignal shutdown;
  private final PrintWriter err;
  private String lastSaid = "";

  FetchWatch(ContentStore store, Member member, ShutdownSignal shutdown, PrintWriter err) {
    this.store = store;
    this.member = member;
    this.shutdown = shutdown;
    this.err = err;
  }

  /** False if it was stopped first. */
  boolean awaitCompletion() throws IOException {
    CompletableFuture<Void> completion = store.completion();
    CompletableFuture<IOException> failure = member.failure();
    long shown = 0;
    int glancesWithoutSource = 0;
    if (store.verifiedBytes() > 0 && !store.isComplete()) {
      say(
          "resuming with "
              + Sizes.format(store.verifiedBytes())
              + " of "
              + Sizes.format(store.totalBytes()));
    }
    try (ProgressBar bar = ProgressBar.onTerminal("Fetching", store.totalBytes())) {
      while (!completion.isDone() || completion.isCompletedExceptionally()) {
        if (failure.isDone()) {
          throw failure.join();
        }
        requireWelcome();
        glancesWithoutSource =
            member.hasSource() || store.isComplete() ? 0 : glancesWithoutSource + 1;
        if (glancesWithoutSource >= GLANCES_UNTIL_WAITING && !waitingFor().equals(lastSaid)) {
          bar.wipe();
          say(waitingFor());
        }
        long held = store.verifiedBytes();
        bar.advance(held - shown);
        shown = held;
        if (shutdown.isRequestedWithin(GLANCE)) {
          return false;
        }
      }
    }
    return true;
  }

  void seed() {
    say("seeding on port " + member.port() + "; stop with Ctrl-C");
    while (!shutdown.isRequestedWithin(GLANCE)) {
      requireWelcome();
    }
  }

  private void requireWelcome() {
    Optional<SkepException> refusal = member.refusal().filter(e -> FINAL.contains(e.status()));
    if (refusal.isPresent()) {
      throw new CommandFailure(
          "cannot join the overlay: " + refusal.get().getMessage(), refusal.get());
    }
  }

  private String waitingFor() {
    return member
        .trouble()
        .map(trouble -> "waiting for the server: " + trouble)
        .orElse("waiting for a source: no peer or edge that can be reached has what is missing");
  }

  private void say(String line) {
    lastSaid = line;
    Skep.complain(err, line);
  }
}
