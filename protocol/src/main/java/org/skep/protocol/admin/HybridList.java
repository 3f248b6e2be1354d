package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** A page of hybrid overlays. */
public record HybridList(List<Entry> overlays) {

  /** One of them. */
  public record Entry(
      @JsonProperty("overlay-id") OverlayId id,
      String title,
      @JsonProperty("owner-id") PeerId owner,
      @JsonProperty("sub-type") String topology,
      boolean closed,
      long peers,
      Instant ends) {}
}
