package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.protocol.json.Opaque;
import org.skep.protocol.json.Signed;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * OVERLAY_INFO (6.1.1). Each message has some of it.
 *
 * @param expires seconds: the overlay's lifetime, but in a join or a refresh the peer's
 * @param ticket where the Recommendation and the 2022 client have it, like {@code recovery}
 */
public record HybridInfo(
    @JsonProperty("overlay-id") @Nullable OverlayId id,
    @Nullable String title,
    @Nullable String type,
    @JsonProperty("sub-type") @Nullable String subType,
    @JsonProperty("owner-id") @Nullable PeerId owner,
    @Nullable Long expires,
    @Nullable HybridStatus status,
    @Nullable String description,
    @JsonProperty("heartbeat-interval") @Nullable Integer heartbeatInterval,
    @JsonProperty("heartbeat-timeout") @Nullable Integer heartbeatTimeout,
    @Nullable OverlayAuth auth,
    @JsonProperty("cr-policy") @Nullable CachingPolicy caching,
    @JsonProperty("trans-policy") @AlsoWritten("trans_policy") @Nullable Opaque transmitPolicy,
    @JsonProperty("service-info") @Nullable ServiceInfo service,
    @Nullable Boolean recovery,
    @Signed @JsonProperty("ticket-id") @Nullable Long ticket) {

  /** Names an overlay, and perhaps a peer's lifetime in it. */
  public static HybridInfo naming(OverlayId id, @Nullable Long expires) {
    return new HybridInfo(
        id, null, null, null, null, expires, null, null, null, null, null, null, null, null, null,
        null);
  }
}
