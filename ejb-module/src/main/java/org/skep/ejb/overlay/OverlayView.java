package org.skep.ejb.overlay;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Caller;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Headcount;
import org.skep.persistence.overlay.Overlay;
import org.skep.vocabulary.PeerId;

/**
 * An overlay as one caller may see it.
 *
 * @param listed whom a listed overlay admits: for its owner and operators
 */
public record OverlayView(
    Overlay overlay,
    Optional<List<PeerId>> listed,
    Optional<Status> status,
    Optional<List<Contact>> peers) {

  /** How the overlay is doing. */
  public record Status(Headcount headcount, Optional<Instant> lastActivity) {}

  static OverlayView of(Overlay overlay, Caller caller) {
    Optional<List<PeerId>> listed =
        overlay.access().mode() == AccessRule.Mode.LISTED && caller.oversees(overlay.owner())
            ? Optional.of(overlay.access().listed())
            : Optional.empty();
    return new OverlayView(overlay, listed, Optional.empty(), Optional.empty());
  }

  OverlayView with(Status status) {
    return new OverlayView(overlay, listed, Optional.of(status), peers);
  }

  OverlayView with(List<Contact> peers) {
    return new OverlayView(overlay, listed, status, Optional.of(peers));
  }
}
