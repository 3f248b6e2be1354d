package org.skep.persistence.activity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;
import org.skep.vocabulary.OverlayId;

/** Stores each overlay's swarm and its totals, which remain after the peers have left. */
@ApplicationScoped
public class SwarmRepository {
  @Inject Sql sql;
  @Inject RosterJournal journal;

  /** Returns false if there is one with that id already. */
  public boolean add(SwarmRecord swarm) {
    journal.note(RosterChange.wholeOf(swarm.id()));
    return sql.update(
            """
            insert into swarm (overlay_id, owner, registered, content_type, report_interval_seconds)
            values (?, ?, ?, ?, ?) on conflict do nothing
            """,
            swarm.id(),
            swarm.owner(),
            swarm.registered(),
            swarm.contentType(),
            swarm.reportInterval())
        > 0;
  }

  public Optional<SwarmRecord> find(OverlayId id) {
    return sql.first("select * from swarm where overlay_id = ?", SwarmRepository::swarm, id);
  }

  /**
   * Returns the swarms that exist, and keeps them from being removed until the transaction ends.
   */
  public Map<OverlayId, SwarmRecord> hold(Collection<OverlayId> ids) {
    return sql.map(
        "select * from swarm where overlay_id = any (?) for key share",
        row -> new OverlayId(row.text("overlay_id")),
        SwarmRepository::swarm,
        ids);
  }

  /** Changes a swarm's settings. Turning PAMP off ends the registrations of its peers. */
  public void configure(OverlayId id, boolean registered, Duration reportInterval) {
    sql.update(
        "update swarm set registered = ?, report_interval_seconds = ? where overlay_id = ?",
        registered,
        reportInterval,
        id);
    String retire =
        """
        update peer_activity set expires_at = now(), lease_seconds = 0
        where overlay_id = ? and registrant is not null and expires_at > now()
        """;
    if (!registered && sql.update(retire, id) > 0) {
      journal.note(RosterChange.wholeOf(id));
    }
  }

  public void setContentType(OverlayId id, String contentType) {
    sql.update("update swarm set content_type = ? where overlay_id = ?", contentType, id);
    journal.note(RosterChange.headingOf(id));
  }

  /** Deletes a swarm together with its peers' records. */
  public void remove(OverlayId id) {
    sql.update("delete from swarm where overlay_id = ?", id);
    journal.note(RosterChange.wholeOf(id));
  }

  /** Adds a peer's traffic to the swarm's totals, before the peer's record is reset. */
  public void addToTotals(OverlayId id, Traffic traffic) {
    if (traffic.uploaded() > 0 || traffic.downloaded() > 0 || traffic.verified() > 0) {
      sql.update(
          """
          update swarm set uploaded_bytes = uploaded_bytes + ?,
            downloaded_bytes = downloaded_bytes + ?, verified_bytes = verified_bytes + ?
          where overlay_id = ?
          """,
          traffic.uploaded(),
          traffic.downloaded(),
          traffic.verified(),
          id);
    }
  }

  /**
   * Adds one download for each id in the list. The rows are updated in order, so that two nodes
   * cannot deadlock.
   */
  public void countDownloads(List<OverlayId> ids) {
    sql.batch(
        "update swarm set downloads = downloads + 1 where overlay_id = ?",
        ids.stream()
            .sorted(Comparator.comparing(OverlayId::value))
            .<@Nullable Object[]>map(id -> new Object[] {id})
            .toList());
  }

  public long downloads(OverlayId id) {
    return sql.first(
            "select downloads from swarm where overlay_id = ?", row -> row.number("downloads"), id)
        .orElse(0L);
  }

  public Optional<SwarmRecord.Totals> totals(OverlayId id) {
    return sql.first(
        """
        select least(s.uploaded_bytes + coalesce(up, 0), 9e18) as up,
          least(s.downloaded_bytes + coalesce(down, 0), 9e18) as down,
          least(s.verified_bytes + coalesce(verified, 0), 9e18) as verified, downloads, peers
        from swarm s, lateral (
          select sum(uploaded_bytes) as up, sum(downloaded_bytes) as down,
            sum(verified_bytes) as verified, count(*) filter (where expires_at > now()) as peers
          from peer_activity a where a.overlay_id = s.overlay_id) as records
        where s.overlay_id = ?
        """,
        row ->
            new SwarmRecord.Totals(
                row.number("up"),
                row.number("down"),
                row.number("verified"),
                row.number("downloads"),
                row.number("peers")),
        id);
  }

  public Optional<Instant> lastReport(OverlayId id) {
    return sql.one(
        """
        select greatest((select last_report_at from swarm where overlay_id = ?),
          (select max(reported_at) from peer_activity where overlay_id = ?)) as last
        """,
        row -> row.optionalInstant("last"),
        id,
        id);
  }

  private static SwarmRecord swarm(Row row) throws SQLException {
    return new SwarmRecord(
        new OverlayId(row.text("overlay_id")),
        new Principal(row.text("owner")),
        row.flag("registered"),
        row.text("content_type"),
        Duration.ofSeconds(row.number("report_interval_seconds")));
  }
}
