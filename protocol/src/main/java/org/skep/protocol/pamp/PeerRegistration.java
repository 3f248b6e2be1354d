package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.skep.protocol.json.WrapperOptional;

/** The body of PAMP_PEER_REG. */
public record PeerRegistration(
    @WrapperOptional @JsonProperty("peer_information") @JsonAlias("peer_info") PeerIdentity peer) {}
