package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.orcp.Capacity;
import org.skep.protocol.orcp.ResourceType;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.SiteName;

/** The registered edges, and those that have lately died. */
public record EdgeList(List<Entry> edges) {

  /**
   * One edge.
   *
   * @param level from 1 to 4: the priority of its virtual peers
   * @param trouble what keeps it from working, if the server knows
   */
  public record Entry(
      @JsonProperty("resource_id") ResourceId resourceId,
      ResourceType type,
      @JsonProperty("also_relay") boolean alsoRelay,
      String owner,
      IpAddress address,
      @Nullable SiteName site,
      int level,
      boolean draining,
      boolean alive,
      @JsonProperty("last_heard") Instant lastHeard,
      @JsonProperty("resource_capa") Capacity capacity,
      Capacity booked,
      Capacity used,
      long reservations,
      @Nullable String trouble) {
    public Entry(
        ResourceId resourceId,
        ResourceType type,
        boolean alsoRelay,
        String owner,
        IpAddress address,
        @Nullable SiteName site,
        int level,
        boolean draining,
        boolean alive,
        Instant lastHeard,
        Capacity capacity,
        Capacity booked,
        Capacity used,
        long reservations) {
      this(
          resourceId,
          type,
          alsoRelay,
          owner,
          address,
          site,
          level,
          draining,
          alive,
          lastHeard,
          capacity,
          booked,
          used,
          reservations,
          null);
    }
  }
}
