package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;

/**
 * The body of a GET or PUT on a reservation at the server. Five messages share that address, and
 * only the element that is present tells them apart.
 */
public record ReservationMessage(
    @WrapperOptional @JsonProperty("utilization_status") @Nullable Utilization usage,
    @WrapperOptional @JsonProperty("peerlist") @Nullable ServedPeers served,
    @WrapperOptional @JsonProperty("reservation_update") @Nullable ReservationUpdate update) {}
