package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The reply to OMP_QUERY_PEER. */
public record PeerReply(@JsonProperty("peer_information") PeerInformation peer) {}
