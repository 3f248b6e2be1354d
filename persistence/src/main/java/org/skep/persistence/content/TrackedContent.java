package org.skep.persistence.content;

import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;

/**
 * As much of an index entry as the tracker needs.
 *
 * @param here whether the overlay is on this server
 * @param closed by the overlay's rule or by the entry's own
 */
public record TrackedContent(ContentId content, OverlayId overlay, boolean here, boolean closed) {}
