package org.skep.persistence.journal;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Script;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * Repositories record each change to a roster here. This node learns of it through an event, and
 * other nodes by reading the journal.
 */
@ApplicationScoped
public class RosterJournal {
  public static final Duration KEPT = Duration.ofMinutes(1);

  private final String node = UUID.randomUUID().toString();

  @Inject Sql sql;
  @Inject Event<RosterChange> local;

  /** Which transactions had committed at some moment: a PostgreSQL snapshot. */
  public record Mark(String snapshot, Instant time) {}

  public void note(RosterChange change) {
    if (change.extent() == RosterChange.Extent.PEERS && change.peers().isEmpty()) {
      return;
    }
    sql.update(
        "insert into roster_change (node, extent, overlay_id, peer_ids) values (?, ?, ?, ?)",
        node,
        change.extent(),
        change.overlay().orElse(null),
        change.peers());
    local.fire(change);
  }

  /**
   * Records changes for the other nodes only, in one row. This node gets their full content in an
   * event, and need not reread them.
   */
  public void tellOthers(Collection<PeerKey> peers, Script script) {
    script.change(
        "insert into roster_change (node, extent, overlay_ids, peer_ids) values (?, 'PEERS', ?, ?)",
        node,
        PeerKey.overlaysOf(peers),
        PeerKey.peersOf(peers));
  }

  public Mark mark() {
    return sql.one(
        "select pg_current_snapshot()::text as snapshot, clock_timestamp() as now",
        row -> new Mark(row.text("snapshot"), row.instant("now")));
  }

  /**
   * Returns what other nodes have committed since the mark. A sequence number would not work,
   * because transactions do not commit in the order in which they draw their numbers.
   */
  public List<RosterChange> since(Mark mark) {
    return sql.list(
        """
        select extent, coalesce(one_overlay, overlay_id) as overlay_id,
          array_remove(array_agg(distinct peer), null) as peer_ids
        from roster_change left join unnest(overlay_ids, peer_ids) as k (one_overlay, peer) on true
        where xid >= pg_snapshot_xmin(?::pg_snapshot)
          and not pg_visible_in_snapshot(xid, ?::pg_snapshot) and node <> ?
        group by 1, 2
        """,
        row ->
            new RosterChange(
                RosterChange.Extent.valueOf(row.text("extent")),
                row.optionalText("overlay_id").map(OverlayId::new),
                row.texts("peer_ids").stream().map(PeerId::new).toList()),
        mark.snapshot(),
        mark.snapshot(),
        node);
  }

  /**
   * Deletes old rows. It follows the index from the oldest row up to the first that must be kept.
   */
  public int sweep(Instant now, int limit) {
    return sql.update(
        """
        delete from roster_change where ctid = any (array(
          select ctid from roster_change where xid < coalesce(
            (select xid from roster_change where made_at >= ? order by xid limit 1), pg_current_xact_id())
          and made_at < ? order by xid limit ? for update skip locked))
        """,
        now.minus(KEPT),
        now.minus(KEPT),
        limit);
  }
}
