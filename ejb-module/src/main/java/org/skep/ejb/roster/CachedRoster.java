package org.skep.ejb.roster;

import java.time.Instant;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * One overlay's roster, and what is known to be stale in it. Marking takes no lock, because a
 * thread that marks may still hold a connection that the lock's holder is waiting for.
 */
final class CachedRoster {
  private final OverlayId overlay;
  private final Set<PeerId> stalePeers = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean staleHeading = new AtomicBoolean();
  private final AtomicBoolean staleWhole = new AtomicBoolean();

  /** Guarded by this object's monitor. */
  private @Nullable Roster roster;

  private volatile @Nullable SiteMap placedBy;

  CachedRoster(OverlayId overlay) {
    this.overlay = overlay;
  }

  void mark(RosterChange change) {
    switch (change.extent()) {
      case PEERS -> stalePeers.addAll(change.peers());
      case HEADING -> staleHeading.set(true);
      case WHOLE -> staleWhole.set(true);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isBehind(SiteMap sites) {
    return !stalePeers.isEmpty() || staleWhole.get() || placedBy != sites;
  }

  @SuppressWarnings("ReferenceEquality") // The map is one instance until the sites change.
  synchronized <T> T read(
      RosterLoader loader, SiteMap sites, Supplier<Instant> clock, Function<Roster, T> reading) {
    // Marks are taken before the read that answers them; one made meanwhile waits for the next.
    boolean whole = staleWhole.getAndSet(false);
    boolean heading = staleHeading.getAndSet(false);
    Set<PeerId> peers = takeStalePeers();
    Roster current = roster;
    // If the database fails below, the marks are lost, and so must the roster be.
    roster = null;
    if (current == null || whole || current.sites() != sites) {
      current = loader.load(overlay, sites);
    } else if (heading || !peers.isEmpty()) {
      loader.refresh(overlay, current, heading, peers);
    }
    roster = current;
    placedBy = sites;
    current.advanceTo(clock.get());
    return reading.apply(current);
  }

  private Set<PeerId> takeStalePeers() {
    if (stalePeers.isEmpty()) {
      return Set.of();
    }
    Set<PeerId> taken = new HashSet<>();
    for (Iterator<PeerId> each = stalePeers.iterator(); each.hasNext(); ) {
      taken.add(each.next());
      each.remove();
    }
    return taken;
  }
}
