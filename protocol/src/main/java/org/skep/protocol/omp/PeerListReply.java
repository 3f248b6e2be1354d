package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** The reply to OMP_QUERY_PEERLIST, which repeats the conditions as in 8.2.9.2. */
public record PeerListReply(
    @JsonProperty("peer_list") PeerList peerList,
    @JsonProperty("fragment_list") @Nullable FragmentList fragmentList,
    @JsonProperty("fragment_range") @Nullable FragmentRange fragmentRange) {}
