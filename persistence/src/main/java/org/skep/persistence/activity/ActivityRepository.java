package org.skep.persistence.activity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.PageRange;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;

/** The peers' activity records. */
@ApplicationScoped
public class ActivityRepository {
  @Inject Sql sql;
  @Inject RosterJournal journal;

  public Optional<PeerActivity> find(PeerKey key) {
    return sql.first(
        "select * from peer_activity where overlay_id = ? and peer_id = ?",
        PeerActivity::new,
        key.overlay(),
        key.peer());
  }

  /** Ends a registration that someone else made under the id of a peer who now joins. */
  public void disown(PeerKey joiner, Principal owner) {
    String end =
        """
        update peer_activity set expires_at = now(), lease_seconds = 0
        where overlay_id = ? and peer_id = ? and expires_at > now() and registrant is distinct from ?
        """;
    if (sql.update(end, joiner.overlay(), joiner.peer(), owner) > 0) {
      journal.note(RosterChange.of(joiner));
    }
  }

  /** Ends the record of a peer that another has replaced, and says whether it was complete. */
  public boolean retire(PeerKey peer) {
    journal.note(RosterChange.of(peer));
    return sql.first(
            """
            update peer_activity set expires_at = least(expires_at, now()), lease_seconds = 0
            where overlay_id = ? and peer_id = ? returning complete
            """,
            row -> row.flag("complete"),
            peer.overlay(),
            peer.peer())
        .orElse(false);
  }

  /**
   * Deletes the records in one page range that ended before the time, and adds their traffic to
   * their swarms' totals.
   */
  public Optional<PageRange> rollUp(Instant endedBefore, PageRange pages) {
    sql.update(
        """
        with gone as (
          delete from peer_activity where ctid = any (array(
            select a.ctid from peer_activity a join swarm using (overlay_id)
            where a.ctid >= ?::tid and a.ctid < ?::tid and expires_at <= ?
            for update of a skip locked for no key update of swarm skip locked))
          returning *
        ), sums as (
          select overlay_id, sum(uploaded_bytes) as up, sum(downloaded_bytes) as down,
            sum(verified_bytes) as verified, max(reported_at) as last
          from gone group by overlay_id
        )
        update swarm s set uploaded_bytes = uploaded_bytes + up,
          downloaded_bytes = downloaded_bytes + down, verified_bytes = verified_bytes + verified,
          last_report_at = greatest(last_report_at, last)
        from sums where s.overlay_id = sums.overlay_id
        """,
        pages.start(),
        pages.end(),
        endedBefore);
    return pages.next(sql.pagesOf("peer_activity"));
  }
}
