package org.skep.persistence.hybrid;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * The fields of a creation or a modification. An empty field leaves its value unchanged.
 *
 * @param transmitPolicy JSON that only the peers read
 */
public record HybridChange(
    Optional<String> title,
    Optional<String> description,
    Times times,
    Access access,
    Optional<List<PeerId>> sources,
    List<Channel> channels,
    Optional<String> transmitPolicy) {

  /** When the overlay starts and ends. If both are given, the end overrides the lifetime. */
  public record Times(
      Optional<Instant> start, Optional<Instant> end, Optional<Duration> lifetime) {}

  /** Who may join. */
  public record Access(
      Optional<Boolean> closed,
      Optional<Secret> key,
      Optional<List<PeerId>> listed,
      Optional<List<PeerId>> blocked) {}
}
