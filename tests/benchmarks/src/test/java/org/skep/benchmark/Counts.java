package org.skep.benchmark;

import java.util.Map;
import java.util.function.Predicate;

/**
 * What a client has counted so far. Sizes are bytes of payload.
 *
 * @param received everything, including blocks that came twice
 * @param receivedFrom the part of that whose sender is known, by address
 */
record Counts(
    int announces,
    boolean complete,
    long held,
    long sent,
    long received,
    Map<String, Long> receivedFrom) {

  /**
   * At most this much came from outside a site: bytes of unknown origin count as having done so.
   */
  long receivedFromOutside(LoopbackSite site) {
    return received - receivedFrom(site::contains);
  }

  long receivedFrom(Predicate<String> sender) {
    return receivedFrom.entrySet().stream()
        .filter(entry -> sender.test(entry.getKey()))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
