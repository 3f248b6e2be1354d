package org.skep.ejb.overlay;

import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;

/** A membership as a join or a renewal has left it. */
record OverlayMember(Overlay overlay, Membership member) {}
