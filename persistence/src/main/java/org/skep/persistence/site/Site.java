package org.skep.persistence.site;

import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

/** One site with all its subnets. */
public record Site(SiteName name, Optional<RegionName> region, List<Subnet> subnets) {
  public Site {
    subnets = List.copyOf(subnets);
  }
}
