package org.skep.persistence.census;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.skep.persistence.database.Sql;

/** Counts what is live, in one query. */
@ApplicationScoped
public class CensusRepository {
  @Inject Sql sql;

  public Census take() {
    return sql.one(
        """
        select (select count(*) from overlay) as overlays,
               (select count(*) from membership where expires_at > now()) as peers,
               (select count(*) from content) as contents,
               (select count(*) from hybrid_overlay where expires_at > now()) as hybrid_overlays,
               (select count(*) from hybrid_member where expires_at > now()) as hybrid_peers,
               (select count(*) from reservation) as reservations""",
        row ->
            new Census(
                row.number("overlays"),
                row.number("peers"),
                row.number("contents"),
                row.number("hybrid_overlays"),
                row.number("hybrid_peers"),
                row.number("reservations")));
  }
}
