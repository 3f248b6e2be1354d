package org.skep.protocol.site;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

/** All the sites, and the costs that were given between them. It can be sent back as it came. */
public record SiteList(List<Entry> sites, List<Cost> costs) {
  public record Entry(
      SiteName name, @Nullable RegionName region, @JsonAlias("subnet") List<Subnet> subnets) {}

  public record Cost(SiteName from, SiteName to, BigDecimal cost) {}
}
