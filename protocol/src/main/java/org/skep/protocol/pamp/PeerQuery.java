package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.skep.protocol.json.WrapperOptional;

/** The body of PAMP_PEER_LIST_QUERY. */
public record PeerQuery(
    @WrapperOptional @JsonProperty("peer_query_condition") PeerQueryCondition condition) {}
