package org.skep.persistence.traffic;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.SiteName;

/** Reads the traffic statistics. */
@ApplicationScoped
public class TrafficQueryRepository {
  private static final String SINCE = " where day > (now() at time zone 'UTC')::date - ?::integer ";

  @Inject Sql sql;

  /** The traffic that was reported in one step of time. */
  public record Step(Instant start, Throughput bytes) {}

  /** The bytes of one flow, on one day or since it. */
  public record Volume(LocalDate day, TrafficFlow flow, BigDecimal bytes) {}

  /** Downloaded bytes by where they came from. The measured ones are a part of the first three. */
  public record Locality(
      BigDecimal inside, BigDecimal entered, BigDecimal unsited, BigDecimal measured) {}

  /** Returns every step up to now, including those without traffic. */
  public List<Step> throughput(Duration span, Duration step) {
    return sql.list(
        """
        select start, least(coalesce(sum(from_peers), 0), 9e18) as peers,
          least(coalesce(sum(from_edges), 0), 9e18) as edges,
          least(coalesce(sum(downloaded), 0), 9e18) as downloaded
        from (select ? * interval '1 s' as span, ? * interval '1 s' as step,
            date_trunc('minute', now()) + interval '1 minute' as finish) as asked
          cross join generate_series(finish - span, finish - step, step) as start
          left join throughput on minute >= start and minute < start + step
        group by start order by start
        """,
        row ->
            new Step(
                row.instant("start"),
                new Throughput(row.number("peers"), row.number("edges"), row.number("downloaded"))),
        span,
        step);
  }

  public Locality locality(int days) {
    return sql.one(
        """
        select sum(bytes) filter (where target <> '' and source = target) as inside,
          sum(bytes) filter (where target <> '' and source <> target) as entered,
          sum(bytes) filter (where target = '') as unsited, sum(bytes) filter (where measured) as measured
        from site_traffic"""
            + SINCE,
        row ->
            new Locality(
                row.decimal("inside"),
                row.decimal("entered"),
                row.decimal("unsited"),
                row.decimal("measured")),
        days);
  }

  /** The largest flows, each summed over the days. */
  public List<Volume> largest(int days, int limit) {
    return sql.list(
        "select min(day) as day, source, target, measured, sum(bytes) as bytes from site_traffic"
            + SINCE
            + "group by source, target, measured order by bytes desc limit ?",
        TrafficQueryRepository::volume,
        days,
        limit);
  }

  public List<Volume> daily(int days) {
    return sql.list(
        "select * from site_traffic" + SINCE + "order by day, target, source, measured",
        TrafficQueryRepository::volume,
        days);
  }

  private static Volume volume(Row row) throws SQLException {
    return new Volume(
        LocalDate.parse(row.text("day")),
        new TrafficFlow(site(row.text("source")), site(row.text("target")), row.flag("measured")),
        row.decimal("bytes"));
  }

  private static Optional<SiteName> site(String name) {
    return name.isEmpty() ? Optional.empty() : Optional.of(new SiteName(name));
  }
}
