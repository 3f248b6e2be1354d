package org.skep.persistence.traffic;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.SiteName;

/** Traffic, rolled up by the minute in all and by the day for each pair of sites. */
@ApplicationScoped
public class TrafficRepository {
  @Inject Sql sql;

  /**
   * Adds traffic under a lock, because two nodes that updated the same rows in different orders
   * could deadlock.
   */
  public void add(Throughput total, Map<TrafficFlow, Long> flows) {
    sql.lock("traffic");
    sql.update(
        """
        insert into throughput as t values (date_trunc('minute', now()), ?, ?, ?)
        on conflict (minute) do update set from_peers = t.from_peers + excluded.from_peers,
          from_edges = t.from_edges + excluded.from_edges, downloaded = t.downloaded + excluded.downloaded
        """,
        total.fromPeers(),
        total.fromEdges(),
        total.downloaded());
    List<@Nullable Object[]> rows = new ArrayList<>();
    flows.forEach(
        (flow, bytes) ->
            rows.add(
                new Object[] {name(flow.source()), name(flow.target()), flow.measured(), bytes}));
    sql.batch(
        """
        insert into site_traffic as t values ((now() at time zone 'UTC')::date, ?, ?, ?, ?)
        on conflict (day, source, target, measured) do update set bytes = t.bytes + excluded.bytes
        """,
        rows);
  }

  public void sweep(Instant before) {
    sql.update("delete from throughput where minute < ?", before);
    sql.update("delete from site_traffic where day < ?::date", before);
  }

  private static String name(Optional<SiteName> site) {
    return site.map(SiteName::value).orElse("");
  }
}
