package org.skep.persistence.roster;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skep.persistence.database.PeerKey;

/**
 * The new state of the peers that a transaction changed, so that its own node need not reread them.
 * An empty value means that the membership or record has ended.
 *
 * @param stamp a reading of the node's ticker, taken while the transaction held the peers' locks
 */
public record PeerUpdates(
    long stamp,
    Map<PeerKey, Optional<MemberSummary>> memberships,
    Map<PeerKey, Optional<Progress>> progress) {
  public Set<PeerKey> peers() {
    Set<PeerKey> peers = new HashSet<>(memberships.keySet());
    peers.addAll(progress.keySet());
    return peers;
  }
}
