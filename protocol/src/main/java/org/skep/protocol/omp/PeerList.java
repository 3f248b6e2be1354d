package org.skep.protocol.omp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;

/**
 * Peers (8.1.3), both as the definition has them and as the ids of the examples.
 *
 * @param fragmentList an extension: the fragments to fetch first (X.609.1 clauses 8.2.4 and 8.2.5)
 */
public record PeerList(
    @JsonProperty("peer_info") List<PeerInformation> peerInfo,
    List<PeerId> peers,
    @JsonProperty("fragment_list") @Nullable FragmentList fragmentList) {

  public PeerList(List<PeerInformation> peerInfo, List<PeerId> peers) {
    this(peerInfo, peers, null);
  }

  public static PeerList of(List<PeerInformation> peers) {
    return of(peers, null);
  }

  public static PeerList of(List<PeerInformation> peers, @Nullable FragmentList fragmentList) {
    List<PeerId> ids = peers.stream().map(peer -> requireNonNull(peer.peerId())).toList();
    return new PeerList(peers, ids, fragmentList);
  }
}
