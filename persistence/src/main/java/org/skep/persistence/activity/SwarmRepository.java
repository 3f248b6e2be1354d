package org.skep.persistence.activity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.OverlayId;

/** What is known of an overlay's activity as a whole. It outlives the peers. */
@ApplicationScoped
public class SwarmRepository {
  @Inject Sql sql;

  public void add(OverlayId overlay) {
    sql.update("insert into swarm (overlay_id) values (?)", overlay);
  }

  /** Its peers' records go with it. */
  public void remove(OverlayId overlay) {
    sql.update("delete from swarm where overlay_id = ?", overlay);
  }

  public void countDownload(OverlayId overlay) {
    sql.update("update swarm set downloads = downloads + 1 where overlay_id = ?", overlay);
  }

  public long downloads(OverlayId overlay) {
    return sql.first(
            "select downloads from swarm where overlay_id = ?",
            row -> row.number("downloads"),
            overlay)
        .orElse(0L);
  }

  public Optional<Instant> lastReport(OverlayId overlay) {
    return sql.one(
        """
        select greatest((select last_report_at from swarm where overlay_id = ?),
          (select max(reported_at) from peer_activity where overlay_id = ?)) as last
        """,
        row -> row.optionalInstant("last"),
        overlay,
        overlay);
  }
}
