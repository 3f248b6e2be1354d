package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * The reply about one overlay. The status stands beside the element too, as in 8.2.4.2.
 *
 * @param note an extension: what the server did otherwise than it was asked
 */
public record OverlayReply(
    @JsonProperty("overlay_network_information") OverlayInformation overlay,
    @JsonProperty("overlay_status") @Nullable OverlayStatus status,
    @Nullable String note) {
  public OverlayReply(OverlayInformation overlay, @Nullable OverlayStatus status) {
    this(overlay, status, null);
  }

  public static OverlayReply of(OverlayInformation overlay) {
    return new OverlayReply(overlay, overlay.status());
  }
}
