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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Script;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterJournal;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.time.Ticker;

/**
 * Locks and writes memberships and activity records, with the same few statements for one peer as
 * for a hundred. A peer id is locked whether or not it has rows. The sweep passes over a locked
 * row, so a renewal that finds its membership live cannot lose it.
 */
@ApplicationScoped
public class PeerStore {
  private static final String MEMBERS = PeerKey.lockingRowsOf("membership");
  private static final String RECORDS = PeerKey.lockingRowsOf("peer_activity");

  private static final int MOST_ID_LOCKS = 128;

  @Inject Sql sql;
  @Inject Ticker ticker;
  @Inject RosterJournal journal;
  @Inject Event<PeerUpdates> updates;

  public LockedPeers lockMembers(Collection<PeerKey> keys) {
    return lock(idLocks(keys), keys, true, false);
  }

  public LockedPeers lockRecords(Collection<PeerKey> keys) {
    return lock(idLocks(keys), keys, false, true);
  }

  public LockedPeers lockBoth(Collection<PeerKey> keys) {
    return lock(idLocks(keys), keys, true, true);
  }

  /**
   * Ends those of the memberships that are live and meet the condition, with their activity
   * records.
   */
  public void remove(Collection<PeerKey> keys, Predicate<Membership> condition) {
    if (keys.isEmpty()) {
      return;
    }
    // PostgreSQL has room for a few thousand named locks in all, and any number of row locks.
    LockedPeers peers =
        keys.size() <= MOST_ID_LOCKS ? lockBoth(keys) : lock(new Script(), keys, true, true);
    for (PeerKey key : keys) {
      if (peers.liveMember(key).filter(condition).isPresent()) {
        peers.dropMember(key);
        PeerActivity record = peers.record(key);
        if (record.isLive(peers.now())) {
          record.depart(peers.now());
          peers.keep(record);
        }
      }
    }
    store(peers);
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
    PeerUpdates made = updatesOf(peers);
    Script script =
        new Script()
            .store("membership", kept, Membership::writeTo)
            .store("peer_activity", peers.changedRecords.values(), PeerActivity::writeTo);
    journal.tellOthers(made.peers(), script);
    sql.run(script);
    updates.fire(made);
  }

  private static Script idLocks(Collection<PeerKey> keys) {
    return new Script().lock(keys.stream().map(PeerKey::lockName).toList());
  }

  private LockedPeers lock(
      Script script, Collection<PeerKey> keys, boolean withMembers, boolean withRecords) {
    List<Membership> members = new ArrayList<>();
    List<PeerActivity> records = new ArrayList<>();
    List<Instant> now = new ArrayList<>();
    Object[] columns = {PeerKey.overlaysOf(keys), PeerKey.peersOf(keys)};

    if (withMembers) {
      script.query(MEMBERS, row -> members.add(new Membership(row)), columns);
    }
    if (withRecords) {
      script.query(RECORDS, row -> records.add(new PeerActivity(row)), columns);
    }
    sql.run(script.query(DatabaseClock.NOW, row -> now.add(row.instant("now"))));
    return new LockedPeers(members, records, now.get(0));
  }

  private PeerUpdates updatesOf(LockedPeers peers) {
    Instant now = peers.now();
    Map<PeerKey, Optional<MemberSummary>> memberships = new HashMap<>();
    peers.changedMembers.forEach(
        (key, member) -> memberships.put(key, member.map(m -> MemberSummary.of(m, now))));
    Map<PeerKey, Optional<Progress>> progress = new HashMap<>();
    peers.changedRecords.forEach(
        (key, record) ->
            progress.put(
                key,
                record.isLive(now) ? Optional.of(Progress.of(record, false)) : Optional.empty()));
    return new PeerUpdates(ticker.nanos(), memberships, progress);
  }
}
