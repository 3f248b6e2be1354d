package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/** The ways out that are downloading now, the stalled first. */
public record WayOutList(@JsonProperty("ways_out") List<Entry> waysOut) {

  /** One site's, in one overlay. */
  public record Entry(
      SiteName site,
      @JsonProperty("overlay_id") OverlayId overlay,
      @JsonProperty("content_id") @Nullable ContentId content,
      @Nullable String title,
      @JsonProperty("peer_id") PeerId peer,
      IpAddress address,
      boolean edge,
      boolean stalled) {}
}
