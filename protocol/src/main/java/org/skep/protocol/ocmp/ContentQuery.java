package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The conditions of OCMP_CONTENT_QUERY. The title matches as a substring, in any case. */
public record ContentQuery(
    @Nullable String title,
    @JsonProperty("content-id") @Nullable ContentId contentId,
    @JsonProperty("owner-id") @Nullable PeerId ownerId,
    @JsonProperty("overlay-id") @Nullable OverlayId overlayId) {

  /** The conditions as a request carries them, with or without a wrapper. */
  public record Request(@WrapperOptional @JsonProperty("overlay_content") ContentQuery query) {}

  public static ContentQuery ofOverlay(OverlayId overlay) {
    return new ContentQuery(null, null, null, overlay);
  }

  public boolean hasCondition() {
    return title != null || contentId != null || ownerId != null || overlayId != null;
  }
}
