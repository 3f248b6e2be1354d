package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.SiteName;

/**
 * What a preheat did.
 *
 * @param reservations those that it made
 * @param sites those that were asked for and have a cache server
 * @param sitesWithoutEdge how many others were asked for
 */
public record PreheatReply(
    List<ResourceStatus> reservations,
    List<Place> sites,
    @JsonProperty("sites_without_edge") long sitesWithoutEdge) {
  /** How things stand with the content on a site's edges. */
  public enum Standing {
    COMPLETE,
    FETCHING,
    DRAINING,
    OUT_OF_SERVICE
  }

  /** One site or, without a name, the edges that are in none. */
  public record Place(@Nullable SiteName site, Standing standing) {}
}
