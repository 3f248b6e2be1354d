package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** A peer's capacity (9.1.10). Bandwidths are in kilobytes a second. */
public record StaticStatus(
    @JsonProperty("max_up_bw") @Nullable Long maxUpload,
    @JsonProperty("max_dn_bw") @Nullable Long maxDownload,
    @JsonProperty("max_up_bw_per_net") @Nullable Long maxUploadPerOverlay,
    @JsonProperty("max_dn_bw_per_net") @Nullable Long maxDownloadPerOverlay,
    @JsonProperty("max_num_conn_for_up") @Nullable Integer maxUploadConnections,
    @JsonProperty("max_num_conn_for_up_per_net") @Nullable Integer maxUploadConnectionsPerOverlay,
    @JsonProperty("max_num_conn_for_dn") @Nullable Integer maxDownloadConnections,
    @JsonProperty("max_num_active_net") @Nullable Integer maxActiveOverlays) {}
