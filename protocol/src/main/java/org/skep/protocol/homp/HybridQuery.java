package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The conditions of HybridOverlayQuery. */
public record HybridQuery(
    @JsonProperty("overlay-id") @Nullable OverlayId id,
    @Nullable String title,
    @Nullable String description) {

  /** The reply, as the Recommendation and the 2024 client have it. */
  public record Reply(List<HybridInfo> overlay) {}

  /** The 2024 client's query for one peer. */
  public record ForPeer(
      @JsonProperty("overlay-id") OverlayId overlay, @JsonProperty("peer-id") PeerId peer) {}

  /** The reply to that. */
  public record PeerReply(HybridPeer peer) {}

  /** How clients since 2023 mark a join as a recovery. */
  public record JoinMode(@Nullable Boolean recovery) {}
}
