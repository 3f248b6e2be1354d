package org.skep.edge.cache;

import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;

/**
 * The content that a reservation is for.
 *
 * @param foreignServer the overlay's server, unless that is the edge's own
 */
public record ReservedContent(
    InfoHash infoHash, long size, OverlayId overlay, @Nullable String foreignServer) {}
