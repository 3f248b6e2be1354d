package org.skep.ejb.tracker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.skep.ejb.content.ContentAdmission;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Pass;
import org.skep.persistence.content.AnnounceKey;
import org.skep.persistence.content.AnnounceKeyRepository;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Finds the overlay behind an info hash, for a caller who may be in it. */
@ApplicationScoped
public class SwarmAccess {
  @Inject ContentRepository contents;
  @Inject AnnounceKeyRepository announceKeys;
  @Inject OverlayRepository overlays;

  /** An overlay that is held for this transaction, and who the caller turned out to be. */
  record Entrance(Overlay overlay, Caller caller, Pass pass) {}

  Entrance enter(Caller caller, InfoHash hash, Optional<Secret> announceKey) {
    Content entry =
        contents
            .withInfoHash(hash)
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Kind.NOT_FOUND,
                        "info_hash: expected that of published content, but got " + hash));
    Overlay overlay =
        overlays
            .hold(entry.overlay())
            .orElseThrow(() -> Refusal.notFound("overlay on this server named", entry.overlay()));
    Optional<AnnounceKey> key =
        announceKey.flatMap(announceKeys::withSecret).filter(found -> found.opens(entry));
    if (key.isPresent()) {
      return new Entrance(overlay, key.get().presentedBy(caller), key.get().pass());
    }
    if (ContentAdmission.rule(entry, Optional.of(overlay)).isClosed() || !caller.has(Role.PEER)) {
      throw caller.denied(
          "passkey: expected the one in a torrent that this server gave you, but got "
              + (announceKey.isPresent() ? "one that is unknown or withdrawn" : "none"));
    }
    return new Entrance(overlay, caller, Pass.of(caller));
  }
}
