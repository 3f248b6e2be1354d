package org.skep.web.site;

import static java.util.Comparator.comparing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.skep.persistence.site.Site;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SitePair;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

/** Turns site maps into messages. */
public final class SiteReplies {
  private SiteReplies() {}

  public static SiteList list(SiteMap map) {
    return new SiteList(
        map.definitions().stream()
            .map(
                site -> new SiteList.Entry(site.name(), site.region().orElse(null), site.subnets()))
            .toList(),
        map.givenCosts().entrySet().stream()
            .map(given -> cost(given.getKey(), given.getValue()))
            .sorted(
                comparing((SiteList.Cost cost) -> cost.from().value())
                    .thenComparing(cost -> cost.to().value()))
            .toList());
  }

  public static SiteChanges changes(
      SiteMap before, SiteMap after, boolean dryRun, List<String> notes) {
    Map<Subnet, SiteName> was = owners(before);
    Map<Subnet, SiteName> is = owners(after);
    List<SiteChanges.Moved> moved = new ArrayList<>();
    is.forEach(
        (subnet, site) -> {
          SiteName former = was.getOrDefault(subnet, site);
          if (!former.equals(site)) {
            moved.add(new SiteChanges.Moved(subnet, former, site));
          }
        });
    return new SiteChanges(
        dryRun,
        after.sites().size(),
        is.size(),
        onlyIn(is, was),
        onlyIn(was, is),
        moved,
        regrouped(before, after),
        costsChanged(before.givenCosts(), after.givenCosts()),
        notes);
  }

  private static SiteList.Cost cost(SitePair pair, double cost) {
    return new SiteList.Cost(pair.from(), pair.to(), BigDecimal.valueOf(cost).stripTrailingZeros());
  }

  private static Map<Subnet, SiteName> owners(SiteMap map) {
    Map<Subnet, SiteName> owners = new LinkedHashMap<>();
    for (Site site : map.definitions()) {
      site.subnets().forEach(subnet -> owners.put(subnet, site.name()));
    }
    return owners;
  }

  private static List<SiteChanges.Placed> onlyIn(
      Map<Subnet, SiteName> these, Map<Subnet, SiteName> others) {
    return these.entrySet().stream()
        .filter(entry -> !others.containsKey(entry.getKey()))
        .map(entry -> new SiteChanges.Placed(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static List<SiteChanges.Regrouped> regrouped(SiteMap before, SiteMap after) {
    return after.sites().stream()
        .filter(site -> !before.regionOf(site).equals(after.regionOf(site)))
        .map(
            site ->
                new SiteChanges.Regrouped(
                    site, before.regionOf(site).orElse(null), after.regionOf(site).orElse(null)))
        .toList();
  }

  private static int costsChanged(Map<SitePair, Double> before, Map<SitePair, Double> after) {
    return Math.toIntExact(
        Stream.concat(before.keySet().stream(), after.keySet().stream())
            .distinct()
            .filter(pair -> !Objects.equals(before.get(pair), after.get(pair)))
            .count());
  }
}
