package org.skep.engine.membership;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.Swarm;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.protocol.omp.PamConf;
import org.skep.vocabulary.Text;

/** A member's dealings with its server, on a thread of their own, tried again until it ends. */
final class Liaison implements Runnable {
  private static final Logger LOG = Logger.getLogger(Member.class.getName());
  private static final Duration TURN = Duration.ofMillis(250);
  private static final Duration FIRST_RETRY = Duration.ofMillis(250);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(4);
  private static final Duration FAREWELL = Duration.ofSeconds(3);

  private final Enrolment enrolment;
  private final ContentStore store;
  private final Swarm swarm;
  private final Presence presence;
  private final Reporter reporter;
  private final ReceiptExchange receipts;
  private final Semaphore nudges;
  private final CompletableFuture<Void> joined = new CompletableFuture<>();
  private final AtomicReference<Life> life = new AtomicReference<>(Life.ACTIVE);
  private volatile @Nullable SkepException refusal;

  // Its own thread alone uses these.
  private final Deadline renewal = new Deadline();
  private final Deadline reporting = new Deadline();
  private Duration retry = FIRST_RETRY;
  private @Nullable OverlayInformation overlay;

  enum Life {
    ACTIVE,
    SUSPENDED,
    LEFT
  }

  /** A permit of the semaphore makes it take its next turn at once. */
  Liaison(
      Enrolment enrolment,
      ContentStore store,
      Swarm swarm,
      Presence presence,
      Reporter reporter,
      ReceiptExchange receipts,
      Semaphore nudges) {
    this.enrolment = enrolment;
    this.store = store;
    this.swarm = swarm;
    this.presence = presence;
    this.reporter = reporter;
    this.receipts = receipts;
    this.nudges = nudges;
  }

  CompletableFuture<Void> joined() {
    return joined.copy();
  }

  Optional<SkepException> refusal() {
    return Optional.ofNullable(refusal);
  }

  void end(Life ending) {
    life.compareAndSet(Life.ACTIVE, ending);
    nudges.release();
  }

  @Override
  public void run() {
    while (life.get() == Life.ACTIVE) {
      try {
        renewIfDue();
        account();
      } catch (RuntimeException e) {
        LOG.log(Level.WARNING, e, () -> "peer " + Text.quote(enrolment.id()) + " failed a turn");
        renewal.setIn(LONGEST_RETRY);
        reporting.setIn(LONGEST_RETRY);
      }
      pause();
    }
    farewell(enrolment.client().withTimeout(FAREWELL));
  }

  private void pause() {
    try {
      if (nudges.tryAcquire(TURN.toMillis(), TimeUnit.MILLISECONDS)) {
        nudges.drainPermits();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void renewIfDue() {
    if (!renewal.isDue()) {
      return;
    }
    try {
      OverlayInformation reply = presence.announce();
      overlay = reply;
      refusal = null;
      retry = FIRST_RETRY;
      swarm.introduce(Presence.contacts(Presence.peersIn(reply)));
      renewal.setIn(presence.pace(reply, !store.isComplete() && !swarm.hasSource()));
    } catch (SkepException e) {
      refusal = e;
      renewal.setIn(retry);
      retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
    }
  }

  private void account() {
    receipts.advance(reporter.isRegistered() ? overlay : null);
    if (reports() && reporting.isDue() && (reporter.isDue() || receipts.hasSomeToHandIn())) {
      try {
        report(enrolment.client());
        receipts.advance(overlay);
      } catch (SkepException e) {
        LOG.fine(() -> "a report failed: " + Text.printable(e.reason()));
        reporting.setIn(LONGEST_RETRY);
      }
    }
    if (overlay != null) {
      joined.complete(null);
    }
  }

  private boolean reports() {
    PamConf conf = overlay == null ? null : overlay.pamConf();
    return overlay != null
        && (enrolment.cache() || (conf != null && requireNonNullElse(conf.enabled(), false)));
  }

  /** Events go first: the server holds a report against whoever claims to have sent us more. */
  private void report(SkepClient client) {
    reporter.report(client, swarm.neighbours());
    receipts.handIn(batch -> reporter.handIn(client, batch));
  }

  private void farewell(SkepClient client) {
    boolean leaving = life.get() == Life.LEFT;
    if (reports()) {
      attempt(
          () -> {
            report(client);
            settleReceipts(client);
            if (leaving) {
              reporter.deregister(client);
            }
          });
    }
    if (leaving) {
      attempt(() -> presence.leave(client));
    }
  }

  private void settleReceipts(SkepClient client) {
    Deadline patience = new Deadline();
    patience.setIn(FAREWELL);
    while (true) {
      receipts.advance(overlay);
      receipts.signAll();
      receipts.handIn(batch -> reporter.handIn(client, batch));
      if (!receipts.isAwaitingSenders() || patience.isDue()) {
        return;
      }
      pause();
    }
  }

  /** What the server is not told now lapses by itself. */
  private static void attempt(Runnable request) {
    try {
      request.run();
    } catch (SkepException e) {
      LOG.fine(() -> "could not take leave: " + Text.printable(e.reason()));
    }
  }
}
