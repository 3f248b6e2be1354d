package org.skep.persistence.site;

import static java.util.Comparator.comparing;

import inet.ipaddr.IPAddress;
import inet.ipaddr.format.util.DualIPv4v6AssociativeTries;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;

/**
 * Which site an address is in, and what traffic between sites costs. Immutable, and safe for many
 * threads.
 */
public final class SiteMap {
  public static final SiteMap EMPTY = builder().build();

  private static final int WITHIN_REGION = 1;
  private static final int ACROSS_REGIONS = 2;

  private final List<Site> definitions;
  private final List<SiteName> names;
  private final Map<SiteName, RegionName> regions = new HashMap<>();
  private final Map<SitePair, Double> costs;
  private final double dearest;
  private final DualIPv4v6AssociativeTries<SiteName> tries = new DualIPv4v6AssociativeTries<>();

  SiteMap(List<Site> sites, Map<SitePair, Double> costs) {
    definitions = sites.stream().sorted(comparing(site -> site.name().value())).toList();
    names = definitions.stream().map(Site::name).toList();
    this.costs = Collections.unmodifiableMap(new HashMap<>(costs));
    dearest = costs.values().stream().max(Double::compare).orElse(0.0);
    for (Site site : definitions) {
      site.region().ifPresent(region -> regions.put(site.name(), region));
      site.subnets().forEach(subnet -> tries.put(subnet.parsed(), site.name()));
    }
  }

  public static SiteMapBuilder builder() {
    return new SiteMapBuilder();
  }

  /** A builder that holds these sites and none of the costs. */
  public SiteMapBuilder withoutCosts() {
    SiteMapBuilder builder = builder();
    definitions.forEach(builder::site);
    return builder;
  }

  public boolean isEmpty() {
    return names.isEmpty();
  }

  /** The names, in order. */
  public List<SiteName> sites() {
    return names;
  }

  /** The site that somebody means by a name. Case and outer spaces count only if they must. */
  public Optional<SiteName> named(SiteName typed) {
    if (names.contains(typed)) {
      return Optional.of(typed);
    }
    List<SiteName> alike = names.stream().filter(typed::resembles).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  public List<Site> definitions() {
    return definitions;
  }

  /** The site of the longest prefix that holds the address. */
  public Optional<SiteName> siteOf(IpAddress address) {
    if (isEmpty()) {
      return Optional.empty();
    }
    IPAddress parsed = address.parsed();
    return Optional.ofNullable(tries.longestPrefixMatchNode(parsed)).map(node -> node.getValue());
  }

  public Optional<RegionName> regionOf(SiteName site) {
    return Optional.ofNullable(regions.get(site));
  }

  /**
   * Returns zero within a site, and otherwise the cost that was given. A pair without a given cost
   * is costlier than every pair with one, and costlier still if it crosses regions.
   */
  public double cost(SiteName from, SiteName to) {
    if (from.equals(to)) {
      return 0;
    }
    RegionName region = regions.get(from);
    boolean near = region != null && region.equals(regions.get(to));
    return costs.getOrDefault(
        new SitePair(from, to), dearest + (near ? WITHIN_REGION : ACROSS_REGIONS));
  }

  /**
   * Returns the cost where either end may be in no site. It is zero if both are, and infinite if
   * only one is.
   */
  public double distance(Optional<SiteName> from, Optional<SiteName> to) {
    if (from.isPresent() && to.isPresent()) {
      return cost(from.get(), to.get());
    }
    return from.equals(to) ? 0 : Double.POSITIVE_INFINITY;
  }

  public Map<SitePair, Double> givenCosts() {
    return costs;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SiteMap map
        && definitions.equals(map.definitions)
        && costs.equals(map.costs);
  }

  @Override
  public int hashCode() {
    return Objects.hash(definitions, costs);
  }

  @Override
  public String toString() {
    return definitions + " " + costs;
  }
}
