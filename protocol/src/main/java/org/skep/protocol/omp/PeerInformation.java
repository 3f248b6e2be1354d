package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.PeerId;

/** A peer and where to reach it (8.1.1). A renewal may leave out either. */
public record PeerInformation(
    @JsonProperty("peer_id") @Nullable PeerId peerId,
    @WrapperOptional @JsonProperty("net_info") @JsonAlias("net_ifo") @Nullable Network network) {}
