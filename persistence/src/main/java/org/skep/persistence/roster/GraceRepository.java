package org.skep.persistence.roster;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;

/**
 * After an outage, extends each membership and activity record that was live when it began, to one
 * period after its end. A lease is extended only when it is about to run out. Most are renewed
 * before that, and rewriting a million at once would lock their peers out for minutes. Call it with
 * the heartbeat's row locked.
 */
@ApplicationScoped
public class GraceRepository {
  /**
   * Each round extends the leases that end within this time. The next round comes when half of it
   * has passed.
   */
  private static final Duration HORIZON = Duration.ofMinutes(2);

  /**
   * If more leases than this are extended, the nodes reload their rosters, which is cheaper than
   * rereading each peer.
   */
  private static final int MOST_NAMED = 20_000;

  private static final List<String> TABLES = List.of("membership", "peer_activity");
  private static final String GRACE_END = "granted_at + lease_seconds * interval '1 s'";
  private static final String OWED =
      "lease_seconds > 0 and expires_at > live_at and expires_at < " + GRACE_END;

  @Inject Sql sql;
  @Inject RosterJournal journal;

  /**
   * Starts a grace period. It replaces any earlier one, whose leases are all still live and so are
   * covered too.
   */
  public void grant(Instant liveAt, Instant now) {
    sql.update("delete from grace");
    sql.update(
        "insert into grace (live_at, granted_at, due_at) values (?, ?, ?)", liveAt, now, now);
  }

  public boolean isDue(Instant now) {
    return sql.first("select from grace where due_at <= ?", row -> true, now).isPresent();
  }

  /** Extends the leases that end soon, and notes when the next will. */
  public void extend(Instant now) {
    TABLES.forEach(table -> tell(sql.withLongTimeout(() -> extend(table, now.plus(HORIZON)))));
    TABLES.stream()
        .flatMap(table -> firstOwed(table).stream())
        .min(Comparator.naturalOrder())
        .ifPresentOrElse(
            end -> sql.update("update grace set due_at = ?", end.minus(HORIZON.dividedBy(2))),
            () -> sql.update("delete from grace"));
  }

  private List<PeerKey> extend(String table, Instant endingBefore) {
    return sql.list(
        """
        with extended as (
          update %s set expires_at = %s from grace where %s and expires_at < ?
          returning overlay_id, peer_id)
        select * from extended limit ?
        """
            .formatted(table, GRACE_END, OWED),
        PeerKey::new,
        endingBefore,
        MOST_NAMED + 1);
  }

  private Optional<Instant> firstOwed(String table) {
    return sql.one(
        "select min(expires_at) as first from %s, grace where %s".formatted(table, OWED),
        row -> row.optionalInstant("first"));
  }

  private void tell(List<PeerKey> extended) {
    if (extended.size() > MOST_NAMED) {
      journal.note(RosterChange.EVERYTHING);
    } else {
      extended.stream()
          .collect(groupingBy(PeerKey::overlay, mapping(PeerKey::peer, toList())))
          .forEach((overlay, peers) -> journal.note(RosterChange.of(overlay, peers)));
    }
  }
}
