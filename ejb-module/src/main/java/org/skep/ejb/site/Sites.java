package org.skep.ejb.site;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.skep.ejb.site.SiteLoader.Revision;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.time.Ticker;

/**
 * Caches the sites. The copy always includes this node's own changes, and is at most a second
 * behind other nodes.
 */
@ApplicationScoped
public class Sites {
  private static final long TRUSTED_NANOS = Duration.ofSeconds(1).toNanos();

  @Inject SiteLoader loader;
  @Inject Ticker ticker;

  private final AtomicLong ownChanges = new AtomicLong();
  private volatile Check lastGood = Check.NEVER;

  /** Guarded by this object's monitor, which is never held while the database is asked. */
  private CompletableFuture<Check> latest = CompletableFuture.completedFuture(Check.NEVER);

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
   * Returns the same instance until the sites change. Call it outside any transaction, because it
   * may wait for a thread that needs a connection.
   */
  public SiteMap current() {
    long now = ticker.nanos();
    long changes = ownChanges.get();
    Check check = lastGood;
    while (!check.serves(now, changes)) {
      check = sharedCheck();
    }
    return check.revision().map();
  }

  /** Returns the last revision that this node read, however old. It never waits. */
  public Revision lastRead() {
    return lastGood.revision();
  }

  // A commit that reports failure may still have gone through, so any outcome counts.
  void changed(@Observes(during = TransactionPhase.AFTER_COMPLETION) Changed event) {
    ownChanges.incrementAndGet();
  }

  /** One thread asks the database. Those that come meanwhile share its answer, or its failure. */
  private Check sharedCheck() {
    CompletableFuture<Check> check;
    boolean mine;
    synchronized (this) {
      mine = latest.isDone();
      if (mine) {
        latest = new CompletableFuture<>();
      }
      check = latest;
    }
    return (mine ? check.completeAsync(this::check, Runnable::run) : check).join();
  }

  private Check check() {
    long now = ticker.nanos();
    long changes = ownChanges.get();
    Check check = new Check(loader.latest(lastGood.revision()), now, changes);
    lastGood = check;
    return check;
  }
}
