package org.skep.persistence.roster;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/** The ways out of an overlay's sites. */
@ApplicationScoped
public class WayOutRepository {
  @Inject Sql sql;
  @Inject RosterJournal journal;

  public List<WayOut> of(OverlayId overlay) {
    return sql.list(
        "select * from way_out where overlay_id = ?",
        row ->
            new WayOut(
                new SiteName(row.text("site")),
                new PeerId(row.text("peer_id")),
                row.instant("since")),
        overlay);
  }

  /**
   * Makes a peer its site's way out, unless the role has changed since the claimant saw it. If
   * several peers claim it at once, on any nodes, one succeeds.
   */
  public void claim(PeerKey claimant, SiteName site, Optional<WayOut> seen) {
    sql.update(
        """
        insert into way_out as held
        select id, ?, ?, clock_timestamp() from overlay where id = ? for key share
        on conflict (overlay_id, site) do update
          set peer_id = excluded.peer_id, since = excluded.since where held.since = ?::timestamptz
        """,
        site,
        claimant.peer(),
        claimant.overlay(),
        seen.map(WayOut::since).orElse(null));
    journal.note(RosterChange.headingOf(claimant.overlay()));
  }
}
