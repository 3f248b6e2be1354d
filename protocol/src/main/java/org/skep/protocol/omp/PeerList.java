package org.skep.protocol.omp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.skep.vocabulary.PeerId;

/** Peers (8.1.3), both as the definition has them and as the ids of the examples. */
public record PeerList(
    @JsonProperty("peer_info") List<PeerInformation> peerInfo, List<PeerId> peers) {
  public static PeerList of(List<PeerInformation> peers) {
    return new PeerList(peers, peers.stream().map(peer -> requireNonNull(peer.peerId())).toList());
  }
}
