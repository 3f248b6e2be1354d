package org.skep.ejb.overlay;

import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;

/** A membership and its overlay, as they stand after a join or a renewal. */
record OverlayMember(Overlay overlay, Membership member) {}
