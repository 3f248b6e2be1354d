package org.skep.engine.membership;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.AdmissionRule;
import org.skep.engine.swarm.IoThreads;
import org.skep.engine.swarm.Neighbour;
import org.skep.engine.swarm.RemotePeer;
import org.skep.engine.swarm.Swarm;
import org.skep.engine.swarm.SwarmListener;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.pamp.FragmentEvent;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.SigningKey;

/**
 * A peer in an overlay. It exchanges pieces whether or not the server answers, and talks to the
 * server on a thread of its own, trying again for as long as it lives.
 */
public final class Member implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(6);

  private final Reporter reporter;
  private final ReceiptExchange receipts;
  private final Swarm swarm;
  private final Liaison liaison;
  private final Thread thread;
  private final Semaphore nudges = new Semaphore(0);
  private final CompletableFuture<IOException> failure = new CompletableFuture<>();

  private Member(
      IoThreads engine,
      ContentStore store,
      Allowance allowance,
      Enrolment enrolment,
      AdmissionRule gate)
      throws IOException {
    SigningKey key = SigningKey.generate();
    this.reporter = new Reporter(enrolment, store, allowance, key.verifyingKey());
    this.receipts = new ReceiptExchange(enrolment, store, key);
    this.swarm =
        Swarm.open(
            engine,
            new Swarm.Setup(
                enrolment.id(), enrolment.listen(), store, allowance, gate, new Events()));
    Presence presence = new Presence(enrolment, swarm.port(), key.verifyingKey());
    this.liaison = new Liaison(enrolment, store, swarm, presence, reporter, receipts, nudges);
    this.thread = new Thread(liaison, "member-" + swarm.port());
  }

  /**
   * Listens at once, and joins in the background. The store and the allowance stay the caller's.
   */
  public static Member start(
      IoThreads engine,
      ContentStore store,
      Allowance allowance,
      Enrolment enrolment,
      AdmissionRule gate)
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
    return swarm.hasSource();
  }

  /** More peers to call, beside those that renewals bring. */
  public void introduce(List<PeerInformation> peers) {
    swarm.introduce(Presence.contacts(peers));
  }

  /** Done after the first join, and the first attempt to report. */
  public CompletableFuture<Void> joined() {
    return liaison.joined();
  }

  /** How the latest join or renewal failed, if it did. */
  public Optional<SkepException> refusal() {
    return liaison.refusal();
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
    end(Liaison.Life.LEFT);
  }

  /** Stops, but stays listed until its lease ends, for a process that means to come back. */
  public void suspend() {
    end(Liaison.Life.SUSPENDED);
  }

  private void end(Liaison.Life ending) {
    liaison.end(ending);
    try {
      thread.join(PATIENCE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
    swarm.close();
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
    @SuppressWarnings("FutureReturnValueIgnored") // It is the future that is completed.
    public void storeFailed(IOException cause) {
      // Off the event loop, since whoever waits for this may well close the member.
      failure.completeAsync(() -> cause);
    }
  }
}
