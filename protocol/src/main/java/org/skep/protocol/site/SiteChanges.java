package org.skep.protocol.site;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

/**
 * What replacing the sites changed or, in a dry run, would change.
 *
 * @param sites how many there are afterwards
 * @param subnets how many there are afterwards
 * @param notes what was assumed, or passed over, in reading the file
 */
public record SiteChanges(
    @JsonProperty("dry-run") boolean dryRun,
    int sites,
    int subnets,
    List<Placed> added,
    List<Placed> removed,
    List<Moved> moved,
    @JsonProperty("regions-changed") List<Regrouped> regionsChanged,
    @JsonProperty("costs-changed") int costsChanged,
    List<String> notes) {

  public record Placed(Subnet subnet, SiteName site) {}

  public record Moved(Subnet subnet, SiteName from, SiteName to) {}

  public record Regrouped(SiteName site, @Nullable RegionName from, @Nullable RegionName to) {}
}
