package org.skep.persistence.content;

import java.util.Optional;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** Conditions on index entries, which must all hold. A title matches in part and in any case. */
public record ContentCriteria(
    Optional<ContentId> id,
    Optional<String> title,
    Optional<PeerId> ownerLabel,
    Optional<OverlayId> overlay) {

  public static final ContentCriteria ANY =
      new ContentCriteria(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  public boolean namesOneOverlay() {
    return id.isPresent() || overlay.isPresent();
  }
}
