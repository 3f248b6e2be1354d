package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The reply to PAMP_PEER_INFO_QUERY. All but the status is an extension. */
public record PeerStatusReply(
    @JsonProperty("peer_status") PeerStatus status,
    @JsonProperty("peer_information") PeerIdentity peer,
    Verification verification) {}
