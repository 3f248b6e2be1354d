package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a reservation has booked, and the traffic that it has had (9.1.4). */
public record ReservationStatus(
    @JsonProperty("storage_size") @Nullable BigDecimal storage,
    @JsonProperty("upload_traffic") @Nullable BigDecimal uploaded,
    @JsonProperty("download_traffic") @Nullable BigDecimal downloaded,
    @JsonProperty("uplink_bandwidth") @Nullable BigDecimal uplink,
    @JsonProperty("downlink_bandwidth") @Nullable BigDecimal downlink,
    @JsonProperty("num_connection") @Nullable Long connections) {}
