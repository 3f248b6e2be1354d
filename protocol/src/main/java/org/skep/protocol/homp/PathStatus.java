package org.skep.protocol.homp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;

/**
 * PEER_STATUS (6.1.5). Its counts repeat the cost map, so they are not read.
 *
 * @param inner Table 6-19 can be read as having the element inside itself
 */
public record PathStatus(
    @JsonProperty("costmap") @Nullable CostMap costMap,
    @JsonProperty("status") @Nullable PathStatus inner) {

  /**
   * PEER_COSTMAP (6.1.6). Candidate paths carry nothing, so they are not read.
   *
   * @param inner the 2022 client's is doubled
   */
  public record CostMap(List<PeerId> primary, @JsonProperty("costmap") @Nullable CostMap inner) {}

  public Optional<List<PeerId>> primary() {
    if (costMap == null) {
      return Optional.ofNullable(inner).flatMap(PathStatus::primary);
    }
    return Optional.of(requireNonNullElse(costMap.inner(), costMap).primary());
  }
}
