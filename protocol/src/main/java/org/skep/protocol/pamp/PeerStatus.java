package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;

/** The peer status element (9.1.11). */
public record PeerStatus(
    @WrapperOptional @JsonProperty("dynamic_status") @Nullable DynamicStatus dynamicStatus,
    @WrapperOptional @JsonProperty("static_status") @Nullable StaticStatus staticStatus) {}
