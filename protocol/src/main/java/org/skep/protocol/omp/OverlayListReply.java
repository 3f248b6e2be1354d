package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The reply to OMP_QUERY_OVERLAY when it names no overlay. */
public record OverlayListReply(@JsonProperty("overlay_network_list") OverlayList list) {}
