package org.skep.ejb.roster;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.OverlayId;

/** One overlay's roster, which takes in its inbox before each read. */
final class CachedRoster {
  final PendingChanges pending;

  private final OverlayId overlay;

  /** Guarded by this object's monitor. */
  private @Nullable Roster roster;

  private volatile @Nullable SiteMap placedBy;

  CachedRoster(OverlayId overlay, Ticker ticker) {
    this.pending = new PendingChanges(ticker);
    this.overlay = overlay;
  }

  @SuppressWarnings("ReferenceEquality") // The map is one instance until the sites change.
  boolean isBehind(SiteMap sites) {
    return !pending.isEmpty() || placedBy != sites;
  }

  @SuppressWarnings("ReferenceEquality")
  synchronized <T> T read(
      RosterLoader loader, SiteMap sites, Supplier<Instant> clock, Function<Roster, T> reading) {
    // Mail is taken before the read that answers it; what comes meanwhile waits for the next.
    Optional<PendingChanges.Batch> batch = pending.take();
    Roster current = roster;
    // If the database fails below, the mail is lost, and so must the roster be.
    roster = null;
    if (current == null || placedBy != sites || batch.filter(m -> m.whole).isPresent()) {
      current = loader.load(overlay, sites);
    } else if (batch.isPresent()) {
      apply(batch.get(), current, loader);
    }
    roster = current;
    placedBy = sites;
    current.advanceTo(clock.get());
    return reading.apply(current);
  }

  private void apply(PendingChanges.Batch batch, Roster current, RosterLoader loader) {
    batch.edits.forEach(edit -> edit.accept(current));
    if (batch.heading || !batch.stale.isEmpty()) {
      loader.refresh(overlay, current, batch.heading, batch.stale);
    }
  }
}
