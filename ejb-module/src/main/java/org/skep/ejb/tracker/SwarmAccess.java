package org.skep.ejb.tracker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.transaction.Outcome;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Pass;
import org.skep.persistence.content.AnnounceKey;
import org.skep.persistence.content.AnnounceKeyRepository;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.content.Gateway;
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

  /** Who asks for which swarm, and with what key from its torrent. */
  record Knock(Caller connection, InfoHash hash, Optional<Secret> announceKey) {}

  /** An overlay that is held for this transaction, and who the caller turned out to be. */
  record Entrance(OverlayId overlay, Caller caller, Pass pass) {}

  List<Outcome<Entrance>> enter(List<Knock> knocks) {
    Map<InfoHash, Gateway> gateways =
        contents.gatewaysTo(knocks.stream().map(Knock::hash).collect(Collectors.toSet()));
    Map<Secret, AnnounceKey> keys =
        announceKeys.withSecrets(
            knocks.stream().flatMap(k -> k.announceKey().stream()).collect(Collectors.toSet()));
    return knocks.stream()
        .map(
            knock ->
                Outcome.of(
                    () ->
                        enter(
                            knock, gateways.get(knock.hash()), knock.announceKey().map(keys::get))))
        .toList();
  }

  private static Entrance enter(
      Knock knock, @Nullable Gateway gateway, Optional<AnnounceKey> shown) {
    if (gateway == null) {
      throw new Refusal(
          Refusal.Kind.NOT_FOUND,
          "info_hash: expected that of published content, but got " + knock.hash());
    }
    if (!gateway.here()) {
      throw Refusal.notFound("overlay on this server named", gateway.overlay());
    }
    Caller caller = knock.connection();
    Optional<AnnounceKey> key = shown.filter(found -> found.opens(gateway.content()));
    if (key.isPresent()) {
      return new Entrance(gateway.overlay(), key.get().presentedBy(caller), key.get().pass());
    }
    if (gateway.closed() || !caller.has(Role.PEER)) {
      throw caller.denied(
          "passkey: expected the one in a torrent that this server gave you, but got "
              + (knock.announceKey().isPresent() ? "one that is unknown or withdrawn" : "none"));
    }
    return new Entrance(gateway.overlay(), caller, Pass.of(caller));
  }
}
