package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;
import org.skep.vocabulary.PeerId;

/** The reply to PAMP_PEER_LIST_QUERY. */
public record PeerQueryReply(@JsonProperty("peer_list") Peers peerList) {

  /** The peer list element (9.1.8). */
  public record Peers(
      @JsonProperty("peer_id") @AlsoWritten("peers") List<PeerId> peerIds,
      @JsonProperty("fragment_list") @Nullable FragmentList fragmentList,
      @JsonProperty("fragment_range") @Nullable FragmentRange fragmentRange) {}
}
