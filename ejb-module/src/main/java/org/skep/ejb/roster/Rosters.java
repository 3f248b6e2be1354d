package org.skep.ejb.roster;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Independently;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;
import org.skep.persistence.roster.PeerRepository;
import org.skep.persistence.roster.PeerUpdates;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.OverlayId;

/**
 * Caches this node's rosters. They always include the node's own commits, and are at most a second
 * behind other nodes. Call it outside any transaction, because it may need a connection while other
 * threads wait for it.
 */
@ApplicationScoped
public class Rosters {
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration IDLE = Duration.ofMinutes(15);

  /** Smaller overlays are not preloaded, because they are read in a few hundredths of a second. */
  private static final int LARGE = 2_000;

  private static final int MOST_PRELOADED = 250_000;

  @Inject Ticker ticker;

  private final Cache<OverlayId, CachedRoster> cache =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .ticker(() -> ticker.nanos())
          .expireAfterAccess(IDLE)
          .softValues()
          .build();
  private final Object polling = new Object();

  @Inject Transactions transactions;
  @Inject RosterJournal journal;
  @Inject RosterLoader loader;
  @Inject PeerRepository peers;
  @Inject Sites sites;

  private volatile @Nullable Poll lastPoll;
  private volatile @Nullable RuntimeException lastFailure;

  private record Poll(RosterJournal.Mark mark, long takenAt) {}

  /**
   * Runs the function with exclusive access to the roster. Nothing mutable may escape from the
   * function.
   */
  public <T> T read(OverlayId overlay, Function<Roster, T> reading) {
    // The poll comes first, because it may empty the cache.
    poll(POLL);
    return read(cache.get(overlay, id -> new CachedRoster(id, ticker)), reading);
  }

  /** Reads the largest overlays at a start, when nobody is waiting for them yet. */
  public void preload() {
    transactions
        .call(() -> peers.largestOverlays(LARGE, MOST_PRELOADED))
        .forEach(overlay -> read(overlay, Roster::now));
  }

  /** Takes in what other nodes have committed up to now. */
  public void catchUp() {
    poll(Duration.ZERO);
  }

  /** Visits the rosters of the overlays that this node has lately been asked about. */
  public void forEachCached(BiConsumer<OverlayId, Roster> visit) {
    cache
        .asMap()
        .forEach(
            (overlay, cached) ->
                read(
                    cached,
                    roster -> {
                      visit.accept(overlay, roster);
                      return true;
                    }));
  }

  /** Applies changes in the background, so that no request finds thousands of them pending. */
  public void refresh() {
    poll(POLL);
    SiteMap current = sites.current();
    Independently.forEach(
        cache.asMap().values().stream().filter(cached -> cached.isBehind(current)).toList(),
        cached -> read(cached, Roster::now));
  }

  /** This also runs after a rollback, because a commit that reported failure may have succeeded. */
  void changed(@Observes(during = TransactionPhase.AFTER_COMPLETION) RosterChange change) {
    change
        .overlay()
        .ifPresentOrElse(
            overlay -> pendingFor(overlay).ifPresent(pending -> pending.add(change)),
            cache::invalidateAll);
  }

  void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) PeerUpdates updates) {
    updates
        .memberships()
        .forEach(
            (key, membership) ->
                queueEdit(updates, key, roster -> roster.updateMembership(key.peer(), membership)));
    updates
        .progress()
        .forEach(
            (key, made) ->
                queueEdit(updates, key, roster -> roster.updateProgress(key.peer(), made)));
  }

  void failed(@Observes(during = TransactionPhase.AFTER_FAILURE) PeerUpdates updates) {
    updates.peers().forEach(key -> changed(RosterChange.of(key)));
  }

  private void queueEdit(PeerUpdates updates, PeerKey key, Consumer<Roster> edit) {
    pendingFor(key.overlay()).ifPresent(pending -> pending.add(updates.stamp(), key.peer(), edit));
  }

  private Optional<PendingChanges> pendingFor(OverlayId overlay) {
    return Optional.ofNullable(cache.policy().getIfPresentQuietly(overlay))
        .map(cached -> cached.pending);
  }

  private <T> T read(CachedRoster cached, Function<Roster, T> reading) {
    Poll poll = poll(POLL);
    // The roster's time is the database's clock at the poll, plus the time that has passed since.
    return cached.read(
        loader,
        sites.current(),
        () -> poll.mark().time().plus(ticker.since(poll.takenAt())),
        reading);
  }

  private Poll poll(Duration freshEnough) {
    Poll last = lastPoll;
    if (last != null && ticker.since(last.takenAt()).compareTo(freshEnough) < 0) {
      return last;
    }
    RuntimeException earlier = lastFailure;
    synchronized (polling) {
      Poll previous = lastPoll;
      if (previous != null && ticker.since(previous.takenAt()).compareTo(freshEnough) < 0) {
        return previous;
      }
      // Threads that waited for a failed poll share its failure. Otherwise each would wait in turn
      // for a hung database.
      RuntimeException failure = lastFailure;
      if (failure != null && !failure.equals(earlier)) {
        throw failure;
      }
      try {
        Poll next = transactions.call(() -> readJournal(previous));
        lastPoll = next;
        return next;
      } catch (RuntimeException e) {
        lastFailure = e;
        throw e;
      }
    }
  }

  private Poll readJournal(@Nullable Poll previous) {
    Poll next = new Poll(journal.mark(), ticker.nanos());
    if (previous == null
        || ticker.since(previous.takenAt()).compareTo(RosterJournal.KEPT.dividedBy(2)) > 0) {
      changed(RosterChange.EVERYTHING);
    } else {
      journal.since(previous.mark()).forEach(this::changed);
    }
    return next;
  }
}
