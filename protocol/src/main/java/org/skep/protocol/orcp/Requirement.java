package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a reservation needs (9.1.2). What is left out is not booked. */
public record Requirement(
    @JsonProperty("storage_size") @Nullable BigDecimal storage,
    @JsonProperty("uplink_bandwidth") @Nullable BigDecimal uplink,
    @JsonProperty("downlink_bandwidth") @Nullable BigDecimal downlink,
    @JsonProperty("num_connection") @Nullable Long connections) {}
