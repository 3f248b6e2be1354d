package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The state of an overlay's swarm (8.1.10). */
public record OverlayStatus(
    @JsonProperty("num-of-seed") long seeds,
    @JsonProperty("num-of-leech") long leeches,
    @JsonProperty("time-of-start") Instant timeOfStart,
    @JsonProperty("time-of-last-activity") @Nullable Instant timeOfLastActivity) {}
