package org.skep.ejb.tracker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.transaction.Outcome;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.AnnounceKey;
import org.skep.persistence.content.AnnounceKeyRepository;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.content.TrackedContent;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Finds the overlay behind an info hash, for a caller who may be in it. */
@ApplicationScoped
public class SwarmAccess {
  @Inject ContentRepository contents;
  @Inject AnnounceKeyRepository announceKeys;

  /** A caller's request for a swarm, with the announce key from its torrent. */
  record AccessRequest(Caller connection, InfoHash hash, Optional<Secret> announceKey) {}

  /**
   * The overlay, which is locked for this transaction, and the caller as its announce key
   * identifies it.
   */
  record AccessGrant(OverlayId overlay, Caller caller, AdmissionBasis basis) {}

  List<Outcome<AccessGrant>> authorize(List<AccessRequest> requests) {
    Map<InfoHash, TrackedContent> tracked =
        contents.holdTracked(
            requests.stream().map(AccessRequest::hash).collect(Collectors.toSet()));
    Map<Secret, AnnounceKey> keys =
        announceKeys.withSecrets(
            requests.stream().flatMap(k -> k.announceKey().stream()).collect(Collectors.toSet()));
    return requests.stream()
        .map(
            request ->
                Outcome.of(
                    () ->
                        authorize(
                            request,
                            tracked.get(request.hash()),
                            request.announceKey().map(keys::get))))
        .toList();
  }

  private static AccessGrant authorize(
      AccessRequest request, @Nullable TrackedContent tracked, Optional<AnnounceKey> shown) {
    if (tracked == null) {
      throw new Refusal(
          Refusal.Kind.NOT_FOUND,
          "info_hash: expected that of published content, but got " + request.hash());
    }
    if (!tracked.here()) {
      throw Refusal.notFound("overlay on this server named", tracked.overlay());
    }
    Caller caller = request.connection();
    Optional<AnnounceKey> key = shown.filter(found -> found.opens(tracked.content()));
    if (key.isPresent()) {
      return new AccessGrant(tracked.overlay(), key.get().presentedBy(caller), key.get().basis());
    }
    if (tracked.closed() || !caller.has(Role.PEER)) {
      throw caller.denied(
          "passkey: expected the one in a torrent that this server gave you, but got "
              + (request.announceKey().isPresent() ? "one that is unknown or withdrawn" : "none"));
    }
    return new AccessGrant(tracked.overlay(), caller, AdmissionBasis.of(caller));
  }
}
