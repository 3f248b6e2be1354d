package org.skep.ejb.overlay;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.roster.Headcount;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Caller;
import org.skep.persistence.overlay.Overlay;
import org.skep.vocabulary.PeerId;

/**
 * An overlay as one caller may see it.
 *
 * @param listed the ids that the overlay admits; shown only to its owner and operators
 * @param session the session key of a member that gave a public key
 */
public record OverlayView(
    Overlay overlay,
    Optional<List<PeerId>> listed,
    Optional<Status> status,
    Optional<Selection> peers,
    Optional<SessionKeys.Issued> session) {

  /** The overlay's member counts and the time of its last activity. */
  public record Status(Headcount headcount, Optional<Instant> lastActivity) {}

  static OverlayView of(Overlay overlay, Caller caller) {
    Optional<List<PeerId>> listed =
        overlay.access().mode() == AccessRule.Mode.LISTED && caller.oversees(overlay.owner())
            ? Optional.of(overlay.access().listed())
            : Optional.empty();
    return new OverlayView(overlay, listed, Optional.empty(), Optional.empty(), Optional.empty());
  }

  OverlayView with(Status status) {
    return new OverlayView(overlay, listed, Optional.of(status), peers, session);
  }

  OverlayView with(Selection peers, Optional<SessionKeys.Issued> session) {
    return new OverlayView(overlay, listed, status, Optional.of(peers), session);
  }
}
