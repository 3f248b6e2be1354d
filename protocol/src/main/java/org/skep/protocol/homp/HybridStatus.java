package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** OVERLAY_STATUS (6.1.4). A query's reply has no list. */
public record HybridStatus(
    @JsonProperty("num_peers") @Nullable Long peers,
    @JsonProperty("peer_info_list") @Nullable List<HybridPeer> entries,
    @Nullable String status) {}
