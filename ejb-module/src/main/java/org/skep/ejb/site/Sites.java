package org.skep.ejb.site;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.skep.ejb.site.SiteLoader.Revision;
import org.skep.persistence.site.SiteMap;

/** This node's copy of the sites: at most a second behind other nodes, and never behind itself. */
@ApplicationScoped
public class Sites {
  private static final long TRUSTED_NANOS = Duration.ofSeconds(1).toNanos();

  @Inject SiteLoader loader;

  private final AtomicLong ownChanges = new AtomicLong();
  private final AtomicReference<CompletableFuture<Check>> latest =
      new AtomicReference<>(CompletableFuture.completedFuture(Check.NEVER));
  private volatile Check lastGood = Check.NEVER;

  /** Fired by the transaction that changes the sites. */
  public record Changed() {}

  /** What the database held, when it was asked, and how many changes this node had made by then. */
  private record Check(Revision revision, long askedAt, long ownChanges) {
    static final Check NEVER = new Check(Revision.UNREAD, 0, -1);

    boolean serves(long time, long changes) {
      return ownChanges >= changes && time - askedAt < TRUSTED_NANOS;
    }
  }

  /**
   * The same instance until the sites change. Call it outside any transaction: it may wait for a
   * thread that needs a connection.
   */
  public SiteMap current() {
    long now = System.nanoTime();
    long changes = ownChanges.get();
    Check check = lastGood;
    while (!check.serves(now, changes)) {
      check = sharedCheck();
    }
    return check.revision().map();
  }

  // A commit that reports failure may still have gone through, so any outcome counts.
  void changed(@Observes(during = TransactionPhase.AFTER_COMPLETION) Changed event) {
    ownChanges.incrementAndGet();
  }

  /** One thread asks the database. Those that come meanwhile share its answer, or its failure. */
  private Check sharedCheck() {
    CompletableFuture<Check> mine = new CompletableFuture<>();
    CompletableFuture<Check> running = latest.updateAndGet(last -> last.isDone() ? mine : last);
    if (running.equals(mine)) {
      return mine.completeAsync(this::check, Runnable::run).join();
    }
    return running.join();
  }

  private Check check() {
    long now = System.nanoTime();
    long changes = ownChanges.get();
    Check check = new Check(loader.latest(lastGood.revision()), now, changes);
    lastGood = check;
    return check;
  }
}
