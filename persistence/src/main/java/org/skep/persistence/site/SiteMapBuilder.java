package org.skep.persistence.site;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;
import org.skep.vocabulary.Text;

/**
 * Collects the definitions of a {@link SiteMap}. A definition may be repeated. One that contradicts
 * an earlier one throws an {@link IllegalArgumentException}, to which the caller adds its position
 * in the file.
 */
public final class SiteMapBuilder {
  /** Up to here a double can still tell a cost from that cost plus one. */
  private static final long MAX_COST = 1_000_000_000_000_000L;

  private final Map<SiteName, List<Subnet>> subnets = new HashMap<>();
  private final Map<Subnet, SiteName> owners = new HashMap<>();
  private final Map<SiteName, RegionName> regions = new HashMap<>();
  private final Map<SitePair, Double> costs = new HashMap<>();

  SiteMapBuilder() {}

  public SiteMapBuilder site(Site site) {
    subnetsOf(site.name());
    site.region().ifPresent(region -> region(site.name(), region));
    site.subnets().forEach(subnet -> subnet(site.name(), subnet));
    return this;
  }

  public SiteMapBuilder site(SiteName name, Subnet... blocks) {
    return site(new Site(name, Optional.empty(), List.of(blocks)));
  }

  public SiteMapBuilder region(SiteName site, RegionName region) {
    subnetsOf(site);
    RegionName earlier = regions.putIfAbsent(site, region);
    if (earlier != null && !earlier.equals(region)) {
      throw new IllegalArgumentException(
          "site %s cannot be in both region %s and region %s"
              .formatted(Text.quote(site), Text.quote(earlier), Text.quote(region)));
    }
    return this;
  }

  /**
   * Sets a cost between two sites that are already defined. A cost within one site is ignored,
   * because it is always zero.
   */
  public SiteMapBuilder cost(SiteName from, SiteName to, double cost) {
    for (SiteName site : List.of(from, to)) {
      if (!subnets.containsKey(site)) {
        throw new IllegalArgumentException("there is no site " + Text.quote(site));
      }
    }
    if (!(cost >= 0 && cost <= MAX_COST)) {
      throw new IllegalArgumentException("must be from 0 to " + MAX_COST + ", but is " + cost);
    }
    Double earlier = from.equals(to) ? null : costs.putIfAbsent(new SitePair(from, to), cost);
    if (earlier != null && earlier != cost) {
      throw new IllegalArgumentException(
          "from %s to %s cannot cost both %s and %s"
              .formatted(Text.quote(from), Text.quote(to), earlier, cost));
    }
    return this;
  }

  public SiteMap build() {
    List<Site> sites = new ArrayList<>();
    subnets.forEach(
        (name, blocks) ->
            sites.add(
                new Site(
                    name,
                    Optional.ofNullable(regions.get(name)),
                    blocks.stream().sorted(comparing(Subnet::value)).toList())));
    return new SiteMap(sites, costs);
  }

  private void subnet(SiteName site, Subnet subnet) {
    SiteName earlier = owners.putIfAbsent(subnet, site);
    if (earlier == null) {
      subnetsOf(site).add(subnet);
    } else if (!earlier.equals(site)) {
      throw new IllegalArgumentException(
          "subnet %s cannot be in both site %s and site %s"
              .formatted(Text.quote(subnet), Text.quote(earlier), Text.quote(site)));
    }
  }

  private List<Subnet> subnetsOf(SiteName site) {
    return subnets.computeIfAbsent(site, name -> new ArrayList<>());
  }
}
