package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.OverlayId;

/** The body of PAMP_OVERLAY_NW_REG. */
public record OverlayRegistration(
    @WrapperOptional @JsonProperty("overlay_network_information") Information overlay) {

  /**
   * The overlay network information element (9.1.2).
   *
   * @param contentType FILE, STREAM or any other text
   */
  public record Information(
      @JsonProperty("overlay_network_id") OverlayId overlayId,
      @JsonProperty("content_type") @Nullable String contentType) {}
}
