package org.skep.ejb.overlay;

import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;

/**
 * A membership and its overlay, as they stand after a join or a renewal.
 *
 * @param closed whether the overlay is closed, or else the entry that the peer named
 */
public record OverlayMember(Overlay overlay, Membership member, boolean closed) {
  /** A virtual peer reports even where others do not, or it could never be known as a seed. */
  public boolean mayReport() {
    return overlay.isActivityEnabled() || member.isVirtual();
  }
}
