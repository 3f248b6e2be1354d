package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.skep.protocol.json.WrapperOptional;

/** The body of OMP_CREATE and OMP_UPDATE. */
public record OverlayRequest(
    @WrapperOptional @JsonProperty("overlay_network_information") OverlaySettings overlay) {}
