package org.skep.persistence.reservation;

import java.util.Optional;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;

/**
 * A reservation's right to a virtual peer in an overlay.
 *
 * @param peer empty while the edge is being asked, and so has not named it yet
 * @param level of the edge
 */
public record ReservedPeer(
    OverlayId overlay,
    Optional<PeerId> peer,
    Optional<ContentId> content,
    ResourceId edge,
    int level) {
  public boolean isNamed(PeerId id) {
    return peer.filter(id::equals).isPresent();
  }

  public boolean admits(PeerId id) {
    return peer.isEmpty() || isNamed(id);
  }

  /** Whether both are for one copy of one content. */
  public boolean sharesCopyWith(ReservedPeer other) {
    return content.isPresent() && content.equals(other.content) && edge.equals(other.edge);
  }
}
