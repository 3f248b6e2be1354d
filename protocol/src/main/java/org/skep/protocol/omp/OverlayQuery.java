package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.PeerId;

/** The condition of OMP_QUERY_OVERLAY when it names no overlay (7.1.4). */
public record OverlayQuery(
    @WrapperOptional @JsonProperty("overlay_network_information") Condition condition) {

  /** With no owner, every overlay matches. */
  public record Condition(@JsonProperty("owner-id") @Nullable PeerId ownerId) {}

  public Optional<PeerId> ownerId() {
    return Optional.ofNullable(condition.ownerId());
  }
}
