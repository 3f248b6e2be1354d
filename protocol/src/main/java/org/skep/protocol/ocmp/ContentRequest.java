package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.skep.protocol.json.WrapperOptional;

/** The body of OCMP_CONTENT_REGISTER and OCMP_CONTENT_UPDATE. The examples have no wrapper. */
public record ContentRequest(
    @WrapperOptional @JsonProperty("overlay_content") OverlayContent content) {}
