package org.skep.persistence.roster;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.TransferClaimRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** Reads live memberships together with their activity. */
@ApplicationScoped
public class PeerRepository {
  private static final String LIVE = " where overlay_id = ? and expires_at > now()";
  private static final String MEMBERS = "select * from membership" + LIVE;
  private static final String RECORDS =
      "select *, "
          + TransferClaimRepository.CONTRADICTED
          + " as flagged from peer_activity a"
          + LIVE;

  @Inject Sql sql;
  @Inject DatabaseClock clock;

  public Collection<Peer> all(OverlayId overlay, SiteMap sites) {
    return read("", sites, overlay);
  }

  public Collection<Peer> some(OverlayId overlay, Collection<PeerId> ids, SiteMap sites) {
    return read(" and peer_id = any (?)", sites, overlay, ids);
  }

  /**
   * Returns the overlays with at least this many members, largest first, until their members would
   * exceed the total.
   */
  public List<OverlayId> largestOverlays(int members, int total) {
    return sql.list(
        """
        select overlay_id from (
          select overlay_id, sum(count(*)) over (order by count(*) desc, overlay_id) as so_far
          from membership where expires_at > now() group by overlay_id having count(*) >= ?) as large
        where so_far <= ? order by so_far
        """,
        row -> new OverlayId(row.text("overlay_id")),
        members,
        total);
  }

  /**
   * Memberships and activity are read separately. A change between the two reads is in the journal,
   * and is read again later.
   */
  private Collection<Peer> read(String condition, SiteMap sites, Object... parameters) {
    Map<PeerId, Peer> peers = new HashMap<>();
    Instant now = clock.now();
    for (MemberSummary membership :
        sql.list(
            MEMBERS + condition,
            row -> MemberSummary.of(new Membership(row), now).placedBy(sites),
            parameters)) {
      peers.put(membership.contact().id(), new Peer(membership.contact().id(), membership, null));
    }
    for (Peer reporter : sql.list(RECORDS + condition, PeerRepository::reporter, parameters)) {
      peers.merge(
          reporter.id(),
          reporter,
          (member, same) -> new Peer(member.id(), member.membership(), same.progress()));
    }
    return peers.values();
  }

  private static Peer reporter(Row row) throws SQLException {
    PeerActivity record = new PeerActivity(row);
    return new Peer(record.key().peer(), null, Progress.of(record, row.flag("flagged")));
  }
}
