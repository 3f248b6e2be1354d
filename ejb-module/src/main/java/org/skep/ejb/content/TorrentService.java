package org.skep.ejb.content;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.Optional;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.AnnounceKey;
import org.skep.persistence.content.AnnounceKeyRepository;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.torrent.NoTorrentException;
import org.skep.vocabulary.torrent.Torrent;

/** Hands out an entry's torrent, derived anew each time. */
@Stateless
@IndexSwitch
public class TorrentService {
  @Inject Settings settings;
  @Inject DatabaseClock clock;
  @Inject ContentRepository contents;
  @Inject EntryFiles files;
  @Inject AnnounceKeyRepository announceKeys;
  @Inject OverlayRepository overlays;
  @Inject ContentAdmission admission;

  /**
   * A torrent, and the key that its announce URL must carry if anonymous callers are not admitted.
   */
  public record Issued(Torrent torrent, Optional<Secret> announceKey) {}

  public Issued issue(Caller caller, ContentId id, Optional<Secret> key) {
    caller.requireReader("getting a torrent");
    Optional<Overlay> overlay = overlays.hold(contents.overlayOf(id));
    Content entry = contents.requireHeld(id);
    AdmissionBasis basis = admission.require(entry, overlay, caller, key);
    Torrent torrent = torrentOf(entry);
    boolean needsKey = ContentAdmission.rule(entry, overlay).isClosed() || !anonymousMayJoin();
    // Viewers and edges may read a torrent, but they get no announce key, which would let them join
    // later.
    if (!needsKey || !caller.has(Role.PEER) || caller.roles().contains(Role.EDGE)) {
      return new Issued(torrent, Optional.empty());
    }
    Secret announceKey = Secret.random();
    announceKeys.add(new AnnounceKey(announceKey, id, caller, basis, clock.now()));
    return new Issued(torrent, Optional.of(announceKey));
  }

  private boolean anonymousMayJoin() {
    return settings.get(Settings.OPEN)
        || settings.get(Settings.ANONYMOUS_ROLES).stream().anyMatch(r -> r.includes(Role.PEER));
  }

  private Torrent torrentOf(Content entry) {
    try {
      return entry.torrent(files.of(entry.id()));
    } catch (NoTorrentException e) {
      throw new Refusal(Refusal.Kind.NOT_FOUND, "this entry has no torrent: " + e.getMessage());
    }
  }
}
