package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.ResourceId;

/**
 * How things stand.
 *
 * @param attention what an operator should look at, the gravest first
 */
public record Overview(
    long contents,
    long overlays,
    long seeds,
    long leeches,
    @JsonProperty("hybrid_overlays") long hybridOverlays,
    @JsonProperty("hybrid_peers") long hybridPeers,
    long edges,
    List<Concern> attention) {

  /** What can be wrong. */
  public enum Kind {
    DEAD_EDGE,
    TROUBLED_EDGE,
    STALLED_SITE,
    NO_SEED
  }

  /** One thing that is wrong, with the edge or the content to look at. */
  public record Concern(
      Kind kind,
      String text,
      @JsonProperty("resource_id") @Nullable ResourceId edge,
      @JsonProperty("content_id") @Nullable ContentId content) {}
}
