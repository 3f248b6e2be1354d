package org.skep.persistence.roster;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;

/**
 * The rows of some peers, locked by one transaction. A row is written only if it is passed to
 * {@code keep} or {@code dropMember}, and then {@link PeerStore#store stored}.
 */
public final class LockedPeers {
  private final Map<PeerKey, Membership> members = new HashMap<>();
  private final Map<PeerKey, PeerActivity> records = new HashMap<>();
  private final Instant now;

  /** The value is empty for a membership that was dropped. */
  final Map<PeerKey, Optional<Membership>> changedMembers = new HashMap<>();

  final Map<PeerKey, PeerActivity> changedRecords = new HashMap<>();

  LockedPeers(List<Membership> members, List<PeerActivity> records, Instant now) {
    members.forEach(member -> this.members.put(member.key(), member));
    records.forEach(record -> this.records.put(record.key(), record));
    this.now = now;
  }

  /** The database's time once all the locks were held. */
  public Instant now() {
    return now;
  }

  public Optional<Membership> liveMember(PeerKey key) {
    return Optional.ofNullable(members.get(key)).filter(member -> member.isLive(now));
  }

  /** The peer's activity record, live or not, or a new one that is not live. */
  public PeerActivity record(PeerKey key) {
    return records.computeIfAbsent(key, absent -> new PeerActivity(key, now));
  }

  public void keep(Membership member) {
    members.put(member.key(), member);
    changedMembers.put(member.key(), Optional.of(member));
  }

  public void dropMember(PeerKey key) {
    members.remove(key);
    changedMembers.put(key, Optional.empty());
  }

  public void keep(PeerActivity record) {
    changedRecords.put(record.key(), record);
  }
}
