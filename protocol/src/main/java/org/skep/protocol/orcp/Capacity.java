package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What an edge shares (9.1.1). What is left out has no bound. */
public record Capacity(
    @JsonProperty("max_storage_size") @Nullable BigDecimal storage,
    @JsonProperty("max_uplink_bandwidth") @Nullable BigDecimal uplink,
    @JsonProperty("max_downlink_bandwidth") @Nullable BigDecimal downlink,
    @JsonProperty("max_num_connection") @Nullable Long connections,
    @JsonProperty("max_num_overlay_network") @Nullable Long overlays) {}
