package org.skep.persistence.activity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The peers' activity records. */
@ApplicationScoped
public class ActivityRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;
  @Inject RosterJournal journal;

  /** Takes a peer id for this transaction, and returns its record, live or not. */
  public Optional<PeerActivity> lock(PeerKey key) {
    sql.lock(key.lockName());
    journal.note(RosterChange.of(key));
    return Optional.ofNullable(
        entities.find(PeerActivity.class, key, LockModeType.PESSIMISTIC_WRITE));
  }

  public PeerActivity lockOrAdd(PeerKey key, Instant now) {
    return lock(key)
        .orElseGet(
            () -> {
              PeerActivity fresh = new PeerActivity(key, now);
              entities.persist(fresh);
              return fresh;
            });
  }

  public Optional<PeerActivity> find(PeerKey key) {
    return Optional.ofNullable(entities.find(PeerActivity.class, key));
  }

  /** Ends a registration that someone else made under the id of a peer who now joins. */
  public void disown(PeerKey joiner, Principal owner) {
    sql.update(
        """
        update peer_activity set expires_at = now(), lease_seconds = 0
        where overlay_id = ? and peer_id = ? and expires_at > now() and registrant is distinct from ?
        """,
        joiner.overlay(),
        joiner.peer(),
        owner);
  }

  /** Ends the records of peers that others have replaced, and says whether any was complete. */
  public boolean retire(OverlayId overlay, List<PeerId> peers) {
    return !peers.isEmpty()
        && sql.list(
                """
                update peer_activity set expires_at = least(expires_at, now()), lease_seconds = 0
                where overlay_id = ? and peer_id = any (?) returning complete
                """,
                row -> row.flag("complete"),
                overlay,
                peers)
            .contains(true);
  }

  /** Folds up to {@code limit} records that ended before the time into their swarms' sums. */
  public int rollUp(Instant endedBefore, int limit) {
    return sql.one(
        """
        with gone as (
          delete from peer_activity where (overlay_id, peer_id) in (
            select overlay_id, peer_id from peer_activity join swarm using (overlay_id)
            where expires_at <= ? limit ?
            for update of peer_activity skip locked for no key update of swarm skip locked)
          returning *
        ), sums as (
          select overlay_id, sum(uploaded_bytes) as up, sum(downloaded_bytes) as down,
            sum(verified_bytes) as verified, max(reported_at) as last
          from gone group by overlay_id
        ), folded as (
          update swarm s set uploaded_bytes = uploaded_bytes + up,
            downloaded_bytes = downloaded_bytes + down, verified_bytes = verified_bytes + verified,
            last_report_at = greatest(last_report_at, last)
          from sums where s.overlay_id = sums.overlay_id
        )
        select count(*) as records from gone
        """,
        row -> Math.toIntExact(row.number("records")),
        endedBefore,
        limit);
  }

  public int grantGrace(Instant liveAt) {
    return sql.update(Lease.graceFor("peer_activity") + " and lease_seconds > 0", liveAt);
  }
}
