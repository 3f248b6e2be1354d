package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;

/** The body of OMP_JOIN and OMP_JOIN_UPDATE. */
public record JoinRequest(
    @WrapperOptional @JsonProperty("peer_information") @JsonAlias("peer_info") PeerInformation peer,
    @WrapperOptional @JsonProperty("auth_info") @JsonAlias("auth") @Nullable AuthInfo auth) {}
