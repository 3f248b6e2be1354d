package org.skep.cli;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.skep.engine.swarm.SourceSearch;
import org.skep.vocabulary.Endpoint;

/**
 * Why a fetch is getting nothing.
 *
 * @param patience how long a healthy fetch may be in this state, during which nothing is said
 */
record Holdup(String message, Duration patience) {
  static final Duration LEAST_PATIENCE = Duration.ofSeconds(5);
  private static final Duration FOR_CALLS = Duration.ofSeconds(10);
  private static final Duration FOR_NEIGHBOURS = Duration.ofSeconds(30);
  private static final int MOST_NAMED = 3;

  static Holdup ofServer(String reason) {
    return new Holdup("waiting for the server: " + reason, LEAST_PATIENCE);
  }

  /**
   * Finds the cause among the peers.
   *
   * @param hasSource whether a connected peer has something that is missing
   * @param seedless whether the server knows of no peer that has all of the content
   */
  static Holdup ofPeers(SourceSearch search, boolean hasSource, boolean seedless) {
    if (hasSource) {
      return new Holdup(
          "stalled: a connected peer has what is missing, but sends nothing", FOR_NEIGHBOURS);
    }
    if (!search.damaged().isEmpty()) {
      return new Holdup(
          "damaged: the copy at " + some(search.damaged()) + " is bad; waiting for a good one",
          LEAST_PATIENCE);
    }
    if (seedless) {
      return new Holdup(
          "absent: no peer or edge has a whole, undamaged copy; waiting for a seed",
          LEAST_PATIENCE);
    }
    if (!search.refusing().isEmpty()) {
      return new Holdup(
          "refused: turned away by "
              + some(search.refusing())
              + ", for want of admission or of a free connection",
          FOR_CALLS);
    }
    if (!search.unreachable().isEmpty()) {
      return new Holdup(
          "unreachable: cannot connect to "
              + some(search.unreachable())
              + "; a firewall may be in the way",
          FOR_CALLS);
    }
    return new Holdup(
        search.connected() > 0
            ? "not yet listed: the peers that the server has listed are waiting for the rest too"
            : "not yet listed: the server has listed no source for this peer so far",
        FOR_NEIGHBOURS);
  }

  private static String some(List<Endpoint> peers) {
    int more = peers.size() - MOST_NAMED;
    return peers.stream()
        .map(Endpoint::toString)
        .sorted()
        .limit(MOST_NAMED)
        .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }
}
