package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/**
 * The reply to ORCP_ALLOCATE_NEW and ORCP_RESERVE_NEW (9.1.11).
 *
 * @param expires left out if there is no timeout
 * @param address a relay's public side
 * @param link a secret, since whoever has it can use the reservation
 */
public record ReservationResponse(
    @JsonProperty("resource_id") @Nullable ResourceId resourceId,
    @JsonProperty("virtual_peer_id") @Nullable InstanceId virtualPeerId,
    @JsonProperty("relay_instance_id") @Nullable InstanceId relayInstanceId,
    @Nullable BigDecimal expires,
    @Nullable NetworkAddress address,
    @JsonProperty("link_address") @AlsoWritten("link") @Nullable Secret link) {

  /** For reading an edge's reply, which may have a wrapper. */
  public record Wrapped(
      @WrapperOptional @JsonProperty("reservation_response") ReservationResponse response) {}

  public Optional<InstanceId> instance() {
    return Optional.ofNullable(virtualPeerId != null ? virtualPeerId : relayInstanceId);
  }
}
