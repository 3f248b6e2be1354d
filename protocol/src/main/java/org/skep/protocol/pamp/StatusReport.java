package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.skep.protocol.json.WrapperOptional;

/** The body of PAMP_PEER_STATUS_REPORT. */
public record StatusReport(@WrapperOptional @JsonProperty("peer_status") PeerStatus status) {}
