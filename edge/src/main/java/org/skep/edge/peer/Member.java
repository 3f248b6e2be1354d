package org.skep.edge.peer;

import static java.util.Objects.requireNonNullElse;
import java.io.IOException;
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
import org.skep.edge.limit.Allowance;
import org.skep.edge.store.ContentStore;
import org.skep.edge.swarm.Engine;
import org.skep.edge.swarm.Gate;
import org.skep.edge.swarm.Neighbour;
import org.skep.edge.swarm.RemotePeer;
import org.skep.edge.swarm.Swarm;
import org.skep.edge.swarm.SwarmListener;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.protocol.omp.PamConf;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.pamp.FragmentEvent;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.signing.SigningKey;

/**
 * A peer in an overlay. It exchanges pieces whether or not the server answers, and talks to the
 * server on a thread of its own, trying again for as long as it lives.
 */
public final class Member implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Member.class.getName());
  private static final Duration TURN = Duration.ofMillis(250);
  private static final Duration FIRST_RETRY = Duration.ofMillis(250);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(4);
  private static final Duration FAREWELL = Duration.ofSeconds(3);

  private final Enrolment enrolment;
  private final ContentStore store;
  private final Reporter reporter;
  private final ReceiptExchange receipts;
  private final Swarm swarm;
  private final Presence presence;
  private final Thread thread;
  private final Semaphore nudges = new Semaphore(0);
  private final CompletableFuture<Void> joined = new CompletableFuture<>();
  private final CompletableFuture<IOException> failure = new CompletableFuture<>();
  private final AtomicReference<Life> life = new AtomicReference<>(Life.ACTIVE);
  private volatile @Nullable SkepException refusal;

  // The member's own thread alone uses these.
  private final Alarm renewal = new Alarm();
  private final Alarm reporting = new Alarm();
  private Duration retry = FIRST_RETRY;
  private @Nullable OverlayInformation overlay;

  private enum Life {
    ACTIVE,
    SUSPENDED,
    LEFT
  }

  private Member(Engine engine, ContentStore store, Allowance allowance, Enrolment enrolment, Gate gate)
      throws IOException {
    SigningKey key = SigningKey.generate();
    this.enrolment = enrolment;
    this.store = store;
    this.reporter = new Reporter(enrolment, store, allowance, key.verifyingKey());
    this.receipts = new ReceiptExchange(enrolment, store, key);
    this.swarm =
        Swarm.open(
            engine,
            new Swarm.Setup(enrolment.id(), enrolment.listen(), store, allowance, gate, new Events()));
    this.presence = new Presence(enrolment, swarm.port(), key.verifyingKey());
    this.thread = new Thread(this::live, "member-" + swarm.port());
  }

  /** Listens at once, and joins in the background. The store and the allowance stay the caller's. */
  public static Member start(
      Engine engine, ContentStore store, Allowance allowance, Enrolment enrolment, Gate gate)
      throws IOException {
    Member member = new Member(engine, store, allowance, enrolment, gate);
    member.setPriorityKey(enrolment.priorityKey());
    member.thread.setDaemon(true);
    member.thread.start();
    return member;
  }

  public int port() {
    return swarm.port();
  }

  public void setPriorityKey(@Nullable Secret key) {
    swarm.setPriorityKey(key);
  }

  public List<RemotePeer> peers() {
    return swarm.neighbours().stream().map(Neighbour::snapshot).toList();
  }

  /** Whether a connected peer has a piece that is missing here. */
  public boolean hasSource() {
    return swarm.neighbours().stream().anyMatch(Neighbour::isSource);
  }

  /** More peers to call, beside those that renewals bring. */
  public void introduce(List<PeerInformation> peers) {
    swarm.introduce(Presence.contacts(peers));
  }

  /** Done after the first join, and the first attempt to report. */
  public CompletableFuture<Void> joined() {
    return joined.copy();
  }

  /** How the latest join or renewal failed, if it did. */
  public Optional<SkepException> refusal() {
    return Optional.ofNullable(refusal);
  }

  public Optional<String> trouble() {
    return refusal().map(SkepException::getMessage);
  }

  /** The store's first failure. Downloading then pauses, and is tried again every half minute. */
  public CompletableFuture<IOException> failure() {
    return failure.copy();
  }

  /** Settles its receipts, reports for the last time, and leaves. */
  @Override
  public void close() {
    end(Life.LEFT);
  }

  /** Stops, but stays listed until its lease ends, for a process that means to come back. */
  public void suspend() {
    end(Life.SUSPENDED);
  }

  private void end(Life ending) {
    life.compareAndSet(Life.ACTIVE, ending);
    nudges.release();
    try {
      thread.join(FAREWELL.multipliedBy(2).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
    swarm.close();
  }

  private void live() {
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
      introduce(Presence.peersIn(reply));
      renewal.setIn(presence.pace(reply, !store.isComplete() && !hasSource()));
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
    return overlay != null && (enrolment.cache() || (conf != null && requireNonNullElse(conf.enabled(), false)));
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
    Alarm patience = new Alarm();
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

  private final class Events implements SwarmListener {
    @Override
    public void met(Neighbour neighbour) {
      receipts.met(neighbour);
      nudges.release();
    }

    @Override
    public void noteReceived(Neighbour from, String text) {
      receipts.noteReceived(from, text);
      nudges.release();
    }

    @Override
    public void pieceSent(Neighbour to, int piece) {
      reporter.record(FragmentEvent.Type.UPLOADED, to, piece, true);
    }

    @Override
    public void pieceReceived(Neighbour from, int piece, boolean intact) {
      reporter.record(FragmentEvent.Type.DOWNLOADED, from, piece, intact);
      if (intact) {
        receipts.pieceReceived(from, piece);
      }
    }

    @Override
    public void storeFailed(IOException cause) {
      LOG.warning(() -> "content " + store.infoHash() + ": " + cause.getMessage());
      // Off the event loop, since whoever waits for this may well close the member.
      var unused = failure.completeAsync(() -> cause);
    }
  }
}
