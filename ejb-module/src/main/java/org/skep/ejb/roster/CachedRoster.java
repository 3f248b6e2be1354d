package org.skep.ejb.roster;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.OverlayId;

/** One overlay's cached roster. Pending changes are applied before each read. */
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
    // The batch is taken before the database is read. Changes that arrive meanwhile wait for the
    // next read.
    Optional<PendingChanges.Batch> batch = pending.take();
    Roster current = roster;
    // If the database fails below, the batch is lost, so the roster must be loaded afresh next
    // time.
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
