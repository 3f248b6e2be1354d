package org.skep.ejb.content;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import org.skep.ejb.overlay.OverlayService;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Role;

/** Takes a content off the server in one step. Its reservations then end by themselves. */
@Stateless
public class UnpublishService {
  @Inject ContentRepository contents;
  @Inject OverlayRepository overlays;
  @Inject ContentService contentService;
  @Inject OverlayService overlayService;

  /** Removes the entry, and its overlay if that is ours and no other entry uses it. */
  public void unpublish(Caller caller, ContentId id) {
    caller.require(Role.PUBLISHER, "unpublishing");
    OverlayId overlay = contents.overlayOf(id);
    boolean own = overlays.lock(overlay).isPresent();
    contentService.remove(caller, id);
    if (own && contents.firstOf(overlay).isEmpty()) {
      overlayService.terminate(caller, overlay);
    }
  }
}
