package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.SiteName;

/**
 * The status of one reservation: on a cache server (9.1.15) or on a relay server (9.1.16). From
 * {@code resourceId} on, the fields are extensions; the last three are the server's alone.
 */
public record ResourceStatus(
    @JsonProperty("overlay_id") @Nullable OverlayId overlayId,
    @JsonProperty("virtual_peer_id") @Nullable InstanceId virtualPeerId,
    @JsonProperty("relay_instance_id") @Nullable InstanceId relayInstanceId,
    @JsonProperty("action_type") @Nullable ActionType action,
    @JsonProperty("requester_peer_id") @Nullable PeerId requester,
    @Nullable BigDecimal expires,
    @JsonProperty("rs_address") @Nullable NetworkAddress relayAddress,
    @AlsoWritten("resource_status") @Nullable ReservationStatus status,
    @JsonProperty("resource_id") @Nullable ResourceId resourceId,
    @JsonProperty("link_address") @AlsoWritten("link") @Nullable Secret link,
    @Nullable Boolean complete,
    @Nullable String state,
    @JsonProperty("content_id") @Nullable ContentId contentId,
    @Nullable SiteName site) {

  public Optional<InstanceId> instance() {
    return Optional.ofNullable(virtualPeerId != null ? virtualPeerId : relayInstanceId);
  }
}
