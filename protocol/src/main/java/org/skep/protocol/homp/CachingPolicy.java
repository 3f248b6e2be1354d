package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** CR_POLICY (6.1.8). */
public record CachingPolicy(
    @JsonProperty("mN_Cache") @Nullable Integer messages,
    @JsonProperty("mD_Cache") @Nullable Integer duration,
    @JsonProperty("recovery-by") @Nullable String recoveryBy) {}
