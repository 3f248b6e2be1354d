package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.OverlayId;

/**
 * An extension: the traffic of an overlay in kilobytes, with that of the peers that have left.
 *
 * @param peers those that are there now
 */
public record OverlayTotals(
    @JsonProperty("overlay_network_id") OverlayId overlayId,
    @JsonProperty("content_type") @Nullable String contentType,
    long uploaded,
    long downloaded,
    long verified,
    @JsonProperty("completed_downloads") long completedDownloads,
    long peers) {}
