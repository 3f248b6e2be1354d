package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;

/** A peer's address (8.1.2). */
public record Network(
    @JsonProperty("ip-address") @Nullable IpAddress ipAddress,
    @Nullable Port port,
    @JsonProperty("public") @Nullable Boolean isPublic) {}
