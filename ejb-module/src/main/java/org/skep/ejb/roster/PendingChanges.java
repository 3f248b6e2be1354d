package org.skep.ejb.roster;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.PeerId;

/**
 * The changes to an overlay since its roster was last read. The lock is held only briefly, because
 * a thread that adds a change may hold a connection that the roster's reader is waiting for.
 */
final class PendingChanges {
  private final Ticker ticker;
  private Batch batch = new Batch();

  /**
   * The ticker's reading at the newest change. It starts at this object's creation, because earlier
   * changes are unknown.
   */
  private long newest;

  PendingChanges(Ticker ticker) {
    this.ticker = ticker;
    newest = ticker.nanos();
  }

  /** The reader applies the edits first, and then rereads whatever is marked as stale. */
  static final class Batch {
    final List<Consumer<Roster>> edits = new ArrayList<>();
    final Set<PeerId> stale = new HashSet<>();
    boolean heading;
    boolean whole;

    boolean isEmpty() {
      return edits.isEmpty() && stale.isEmpty() && !heading && !whole;
    }
  }

  synchronized void add(RosterChange change) {
    newest = ticker.nanos();
    switch (change.extent()) {
      case PEERS -> batch.stale.addAll(change.peers());
      case HEADING -> batch.heading = true;
      case WHOLE -> batch.whole = true;
    }
  }

  /**
   * Threads may add edits in a different order than they committed in. A late edit could undo a
   * newer one, so its peer is reread from the database instead.
   *
   * @param stamp a time at which the transaction held the peer's lock
   */
  synchronized void add(long stamp, PeerId peer, Consumer<Roster> edit) {
    if (stamp - newest >= 0) {
      newest = stamp;
      batch.edits.add(edit);
    } else {
      batch.stale.add(peer);
    }
  }

  synchronized boolean isEmpty() {
    return batch.isEmpty();
  }

  synchronized Optional<Batch> take() {
    if (batch.isEmpty()) {
      return Optional.empty();
    }
    Batch taken = batch;
    batch = new Batch();
    return Optional.of(taken);
  }
}
