package org.skep.edge.cache;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skep.protocol.orcp.Capacity;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;

/** An edge's five dimensions: bytes, bytes a second each way, and two counts. */
public record EdgeCapacity(
    long storage, long uplink, long downlink, long connections, long overlays) {

  /** What these reservations take together. A content takes at least its size, and that once. */
  static EdgeCapacity takenBy(Collection<Agreement> reservations) {
    Map<InfoHash, Long> booked = new HashMap<>();
    Map<InfoHash, Long> sizes = new HashMap<>();
    Set<OverlayId> overlays = new HashSet<>();
    for (Agreement reservation : reservations) {
      ReservedContent subject = reservation.subject();
      if (subject != null) {
        booked.merge(subject.infoHash(), reservation.terms().storage().orElse(0L), Long::sum);
        sizes.put(subject.infoHash(), subject.size());
        overlays.add(subject.overlay());
      }
    }
    sizes.forEach((content, size) -> booked.merge(content, size, Math::max));
    return new EdgeCapacity(
        booked.values().stream().mapToLong(Long::longValue).sum(),
        sum(reservations, Terms::uplink),
        sum(reservations, Terms::downlink),
        sum(reservations, Terms::connections),
        overlays.size());
  }

  public Capacity toCapacity() {
    return new Capacity(
        Units.mebibytes(storage),
        Units.megabits(uplink),
        Units.megabits(downlink),
        connections,
        overlays);
  }

  /** What is left, which is never below nothing. */
  EdgeCapacity minus(EdgeCapacity taken) {
    return new EdgeCapacity(
        Math.max(0, storage - taken.storage),
        Math.max(0, uplink - taken.uplink),
        Math.max(0, downlink - taken.downlink),
        Math.max(0, connections - taken.connections),
        Math.max(0, overlays - taken.overlays));
  }

  /** The first dimension in which this is more than the limit. */
  Optional<String> exceeding(EdgeCapacity limit) {
    return Stream.of(
            Map.entry("storage", storage > limit.storage),
            Map.entry("uplink bandwidth", uplink > limit.uplink),
            Map.entry("downlink bandwidth", downlink > limit.downlink),
            Map.entry("connections", connections > limit.connections),
            Map.entry("overlay networks", overlays > limit.overlays))
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static long sum(
      Collection<Agreement> reservations, Function<Terms, Optional<Long>> amount) {
    return reservations.stream().mapToLong(each -> amount.apply(each.terms()).orElse(0L)).sum();
  }
}
