package org.skep.persistence.site;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

/** Stores the one site map, with a revision that tells a node whether its copy is current. */
@ApplicationScoped
public class SiteRepository {
  @Inject Sql sql;

  private record Cost(SitePair pair, double cost) {}

  /**
   * Returns the revision and starts a snapshot, so that later reads in this transaction belong to
   * that revision. Call it first.
   */
  public long pinRevision() {
    sql.readSnapshot();
    return revision();
  }

  /** Keeps every other writer out until this transaction ends, and gives the revision. */
  public long lock() {
    sql.lock("site map");
    return revision();
  }

  /** Reads the map. It is consistent only after {@link #pinRevision} or {@link #lock}. */
  public SiteMap load() {
    SiteMapBuilder map = SiteMap.builder();
    sql.list("select name, region, subnets::text[] from site", SiteRepository::site)
        .forEach(map::site);
    sql.list("select * from site_cost", SiteRepository::cost)
        .forEach(given -> map.cost(given.pair().from(), given.pair().to(), given.cost()));
    return map.build();
  }

  public void replace(SiteMap map) {
    sql.update("delete from site_cost");
    sql.update("delete from site");
    List<@Nullable Object[]> sites = new ArrayList<>();
    for (Site site : map.definitions()) {
      sites.add(new @Nullable Object[] {site.name(), site.region().orElse(null), site.subnets()});
    }
    sql.batch("insert into site (name, region, subnets) values (?, ?, ?::cidr[])", sites);
    List<@Nullable Object[]> costs = new ArrayList<>();
    map.givenCosts()
        .forEach((pair, cost) -> costs.add(new Object[] {pair.from(), pair.to(), cost}));
    sql.batch("insert into site_cost (from_site, to_site, cost) values (?, ?, ?)", costs);
    sql.update("update site_map set revision = revision + 1");
  }

  private long revision() {
    return sql.one("select revision from site_map", row -> row.number("revision"));
  }

  private static Site site(Row row) throws SQLException {
    return new Site(
        new SiteName(row.text("name")),
        row.optionalText("region").map(RegionName::new),
        row.texts("subnets").stream().map(Subnet::new).toList());
  }

  private static Cost cost(Row row) throws SQLException {
    return new Cost(
        new SitePair(new SiteName(row.text("from_site")), new SiteName(row.text("to_site"))),
        Double.parseDouble(row.text("cost")));
  }
}
