package org.skep.persistence.insight;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.roster.MemberSummary;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/** Counts and lists across overlays. */
@ApplicationScoped
public class InsightRepository {
  private static final String COUNTS =
      """
      select m.overlay_id, count(*) filter (where a.complete) as seeds,
        count(*) filter (where a.complete is not true) as leeches
      from membership m left join peer_activity a
        on (a.overlay_id, a.peer_id) = (m.overlay_id, m.peer_id) and a.complete and a.expires_at > now()
      where m.expires_at > now() %s group by m.overlay_id
      """;

  @Inject Sql sql;
  @Inject DatabaseClock clock;

  /** The numbers of contents, overlays and hybrid peers. */
  public record Inventory(long contents, long overlays, long hybridOverlays, long hybridPeers) {}

  /** An overlay's first index entry, by which people know it. */
  public record Label(ContentId content, String title) {}

  /** A site's way out in one overlay, while it is downloading. */
  public record Fetcher(
      SiteName site,
      OverlayId overlay,
      PeerId peer,
      IpAddress address,
      boolean edge,
      boolean stalled) {}

  /** The traffic of an entry's peers, in bytes. */
  public record ContentUsage(
      Label label, BigDecimal uploaded, BigDecimal downloaded, long downloads) {}

  public Inventory inventory() {
    return sql.one(
        """
        select (select count(*) from content) as contents, (select count(*) from overlay) as overlays,
          (select count(*) from hybrid_overlay where expires_at > now()) as hybrids,
          (select count(*) from hybrid_member where expires_at > now()) as hybrid_peers
        """,
        row ->
            new Inventory(
                row.number("contents"),
                row.number("overlays"),
                row.number("hybrids"),
                row.number("hybrid_peers")));
  }

  /** Counts the members of every overlay that has any. */
  public Map<OverlayId, SwarmCount> counts() {
    return counts(COUNTS.formatted(""));
  }

  public Map<OverlayId, SwarmCount> counts(Collection<OverlayId> overlays) {
    return counts(COUNTS.formatted("and m.overlay_id = any (?)"), overlays);
  }

  /**
   * Returns the label of each overlay that carries a file. Streams have no seeds and are left out.
   */
  public Map<OverlayId, Label> fileLabels(Collection<OverlayId> overlays) {
    return toMap(
        sql.list(
            """
            select distinct on (overlay_id) overlay_id, id, title from content
            where overlay_id = any (?) and service = 'FILE' order by overlay_id, position
            """,
            row -> Map.entry(new OverlayId(row.text("overlay_id")), label(row)),
            overlays));
  }

  /**
   * Lists the ways out, stalled ones first. One is stalled if it has shown no gain for one and a
   * half intervals. A row can remain after its peer has lost the role, so a peer that has paused or
   * left the site is skipped.
   */
  public List<Fetcher> fetchers(SiteMap sites, int limit) {
    Instant now = clock.now();
    List<Optional<Fetcher>> chosen =
        sql.list(
            """
            select m.*, w.site,
              coalesce(a.progressed_at < now() - a.interval_seconds * interval '1.5 s', false) as stalled
            from way_out w join site s on s.name = w.site join membership m using (overlay_id, peer_id)
              left join peer_activity a using (overlay_id, peer_id)
            where m.expires_at > now() and m.claimed_from is null and a.complete is not true
              and (a.participation = 'STOPPED' and a.expires_at > now()) is not true
            order by stalled desc, w.site, w.overlay_id limit ?
            """,
            row -> fetcher(row, MemberSummary.of(new Membership(row), now).placedBy(sites)),
            limit);
    return chosen.stream().flatMap(Optional::stream).toList();
  }

  public List<ContentUsage> usageByContent() {
    return sql.list(
        """
        select c.id, c.title, s.downloads, s.uploaded_bytes + coalesce(up, 0) as up,
          s.downloaded_bytes + coalesce(down, 0) as down
        from content c join swarm s using (overlay_id) left join (
          select overlay_id, sum(uploaded_bytes) as up, sum(downloaded_bytes) as down
          from peer_activity group by overlay_id) as records using (overlay_id)
        order by c.position
        """,
        row ->
            new ContentUsage(
                label(row), row.decimal("up"), row.decimal("down"), row.number("downloads")));
  }

  private Map<OverlayId, SwarmCount> counts(String query, Object... parameters) {
    return toMap(
        sql.list(
            query,
            row ->
                Map.entry(
                    new OverlayId(row.text("overlay_id")),
                    new SwarmCount(row.number("seeds"), row.number("leeches"))),
            parameters));
  }

  private static Optional<Fetcher> fetcher(Row row, MemberSummary membership) throws SQLException {
    SiteName site = new SiteName(row.text("site"));
    Fetcher fetcher =
        new Fetcher(
            site,
            new OverlayId(row.text("overlay_id")),
            membership.contact().id(),
            membership.contact().address(),
            membership.edgeLevel() > 0,
            row.flag("stalled"));
    return site.equals(membership.site()) ? Optional.of(fetcher) : Optional.empty();
  }

  private static Label label(Row row) throws SQLException {
    return new Label(new ContentId(row.text("id")), row.text("title"));
  }

  private static <T> Map<OverlayId, T> toMap(List<Map.Entry<OverlayId, T>> entries) {
    return entries.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
