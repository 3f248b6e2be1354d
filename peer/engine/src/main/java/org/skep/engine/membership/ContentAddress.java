package org.skep.engine.membership;

import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;

/**
 * Where a content's peers meet.
 *
 * @param entry its id in the index, if it has one
 */
public record ContentAddress(OverlayServer server, OverlayId overlay, @Nullable ContentId entry) {}
