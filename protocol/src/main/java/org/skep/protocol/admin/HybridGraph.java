package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * A hybrid overlay's tree, as its peers have reported it.
 *
 * @param partitions 1 if it is in one piece
 * @param loops one link of each loop
 */
public record HybridGraph(
    @JsonProperty("overlay-id") OverlayId overlay,
    String title,
    @JsonProperty("sub-type") String topology,
    int depth,
    int partitions,
    List<Node> peers,
    List<Link> links,
    List<Link> loops) {

  /** A member. Partition 0 has the root. */
  public record Node(
      @JsonProperty("peer-id") PeerId id,
      @JsonProperty("ticket-id") long ticket,
      @JsonProperty("display-name") @Nullable String displayName,
      @Nullable SiteName site,
      int partition,
      int depth,
      @Nullable PeerId parent) {}

  /** A primary path, from its older end. */
  public record Link(PeerId from, PeerId to) {}
}
