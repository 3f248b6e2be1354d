package org.skep.persistence.journal;

import java.util.List;
import java.util.Optional;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * Names the part of a cached roster that must be read again.
 *
 * @param overlay empty for every overlay
 */
public record RosterChange(Extent extent, Optional<OverlayId> overlay, List<PeerId> peers) {

  /** How much of a roster is affected. */
  public enum Extent {
    PEERS,
    /** The overlay's ways out, and whether it is a stream. */
    HEADING,
    WHOLE
  }

  public static final RosterChange EVERYTHING =
      new RosterChange(Extent.WHOLE, Optional.empty(), List.of());

  public static RosterChange of(PeerKey peer) {
    return of(peer.overlay(), List.of(peer.peer()));
  }

  public static RosterChange of(OverlayId overlay, List<PeerId> peers) {
    return new RosterChange(Extent.PEERS, Optional.of(overlay), peers);
  }

  public static RosterChange headingOf(OverlayId overlay) {
    return new RosterChange(Extent.HEADING, Optional.of(overlay), List.of());
  }

  public static RosterChange wholeOf(OverlayId overlay) {
    return new RosterChange(Extent.WHOLE, Optional.of(overlay), List.of());
  }
}
