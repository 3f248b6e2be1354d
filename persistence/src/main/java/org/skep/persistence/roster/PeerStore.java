package org.skep.persistence.roster;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterJournal;
import org.skep.persistence.overlay.Membership;

/**
 * Locks and writes memberships and activity records, with the same few statements for one peer as
 * for a hundred. A peer id is locked whether or not it has rows. The sweep passes over a locked
 * row, so a renewal that finds its membership live cannot lose it.
 */
@ApplicationScoped
public class PeerStore {
  private static final String MEMBERS = PeerKey.lockingRowsOf("membership");
  private static final String RECORDS = PeerKey.lockingRowsOf("peer_activity");

  @Inject Sql sql;
  @Inject DatabaseClock clock;
  @Inject RosterJournal journal;
  @Inject Event<RosterNews> news;

  public LockedPeers lockMembers(Collection<PeerKey> keys) {
    lockIds(keys);
    return new LockedPeers(rows(MEMBERS, Membership::new, keys), Map.of(), clock.now());
  }

  public LockedPeers lockRecords(Collection<PeerKey> keys) {
    lockIds(keys);
    return new LockedPeers(Map.of(), rows(RECORDS, PeerActivity::new, keys), clock.now());
  }

  public LockedPeers lockBoth(Collection<PeerKey> keys) {
    lockIds(keys);
    return new LockedPeers(
        rows(MEMBERS, Membership::new, keys), rows(RECORDS, PeerActivity::new, keys), clock.now());
  }

  public void store(LockedPeers peers) {
    if (peers.changedMembers.isEmpty() && peers.changedRecords.isEmpty()) {
      return;
    }
    List<Membership> kept = new ArrayList<>();
    List<@Nullable Object[]> dropped = new ArrayList<>();
    peers.changedMembers.forEach(
        (key, member) ->
            member.ifPresentOrElse(
                kept::add, () -> dropped.add(new Object[] {key.overlay(), key.peer()})));
    sql.batch("delete from membership where overlay_id = ? and peer_id = ?", dropped);
    sql.store("membership", kept, Membership::writeTo);
    sql.store("peer_activity", peers.changedRecords.values(), PeerActivity::writeTo);
    RosterNews made = newsOf(peers);
    journal.tellOthers(made.peers());
    news.fire(made);
  }

  private void lockIds(Collection<PeerKey> keys) {
    sql.lockAll(keys.stream().map(PeerKey::lockName).toList());
  }

  private <T> Map<PeerKey, T> rows(
      String query, Sql.RowReader<T> reader, Collection<PeerKey> keys) {
    return sql.map(query, PeerKey::new, reader, PeerKey.overlaysOf(keys), PeerKey.peersOf(keys));
  }

  private static RosterNews newsOf(LockedPeers peers) {
    Instant now = peers.now();
    Map<PeerKey, Optional<Seat>> seats = new HashMap<>();
    peers.changedMembers.forEach((key, member) -> seats.put(key, member.map(m -> Seat.of(m, now))));
    Map<PeerKey, Optional<Progress>> progress = new HashMap<>();
    peers.changedRecords.forEach(
        (key, record) ->
            progress.put(
                key,
                record.isLive(now) ? Optional.of(Progress.of(record, false)) : Optional.empty()));
    return new RosterNews(System.nanoTime(), seats, progress);
  }
}
