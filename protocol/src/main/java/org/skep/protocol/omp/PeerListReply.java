package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** The reply to OMP_QUERY_PEERLIST, with the fragments to fetch first, and the range asked for. */
public record PeerListReply(
    @JsonProperty("peer_list") PeerList peerList,
    @JsonProperty("fragment_list") @Nullable FragmentList fragmentList,
    @JsonProperty("fragment_range") @Nullable FragmentRange fragmentRange) {}
