package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/** A message about an overlay, or the reply to one. */
public record OverlayMessage(
    @WrapperOptional @JsonAlias("overlay_info") HybridInfo overlay, @Nullable Ownership ownership) {

  /** In a modification: who owns the overlay from now on. */
  public record Ownership(
      @JsonProperty("owner-id") @Nullable PeerId owner,
      @JsonProperty("admin-key") @Nullable Secret adminKey) {}

  public static OverlayMessage of(HybridInfo overlay) {
    return new OverlayMessage(overlay, null);
  }
}
