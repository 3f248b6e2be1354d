package org.skep.engine.swarm;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.PeerInformation;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;

/**
 * A peer that the overlay lists.
 *
 * @param keyLength the length of its priority key if it is a cache server, and otherwise 0
 */
public record ListedPeer(PeerId id, Endpoint endpoint, int keyLength) {
  /** Those of a list's peers that can be called. */
  public static List<ListedPeer> allOf(List<PeerInformation> peers) {
    return peers.stream().flatMap(peer -> of(peer).stream()).toList();
  }

  private static Optional<ListedPeer> of(PeerInformation peer) {
    PeerId id = peer.peerId();
    Network network = peer.network();
    if (id == null || network == null || network.ipAddress() == null || network.port() == null) {
      return Optional.empty();
    }
    int keyLength = "CS".equals(peer.type()) ? requireNonNullElse(peer.priorityKeyLength(), 0) : 0;
    return Optional.of(
        new ListedPeer(id, new Endpoint(network.ipAddress(), network.port()), keyLength));
  }
}
