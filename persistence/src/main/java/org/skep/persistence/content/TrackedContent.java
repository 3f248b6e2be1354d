package org.skep.persistence.content;

import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;

/**
 * As much of an index entry as the tracker needs.
 *
 * @param here whether the overlay is on this server
 * @param closed whether the overlay's rule or the entry's own restricts access
 */
public record TrackedContent(ContentId content, OverlayId overlay, boolean here, boolean closed) {}
