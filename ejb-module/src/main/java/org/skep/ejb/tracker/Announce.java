package org.skep.ejb.tracker;

import java.util.Optional;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.activity.RunningTotals;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/**
 * What a BitTorrent client says of itself.
 *
 * @param port empty only when it is stopping
 * @param event empty for a periodic announce
 * @param clientKey the client's own secret, by which it is recognised at another address
 * @param announceKey from the announce URL of a closed torrent
 */
public record Announce(
    InfoHash infoHash,
    PeerId peer,
    Optional<Port> port,
    RunningTotals totals,
    Optional<Participation> event,
    Optional<Integer> wanted,
    Optional<Secret> clientKey,
    Optional<Secret> announceKey) {

  boolean isStopping() {
    return event.equals(Optional.of(Participation.STOPPED));
  }

  Principal owner(Caller caller) {
    return caller.account().isEmpty() && clientKey.isPresent()
        ? Principal.holderOf(clientKey.get())
        : caller.principal();
  }
}
