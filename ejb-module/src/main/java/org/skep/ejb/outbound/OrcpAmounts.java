package org.skep.ejb.outbound;

import static java.util.Optional.ofNullable;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.reservation.Dimension;
import org.skep.persistence.reservation.LeaveCondition;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.Reservation;
import org.skep.protocol.orcp.Capacity;
import org.skep.protocol.orcp.Leave;
import org.skep.protocol.orcp.Requirement;

/**
 * Converts X.609.2's amounts to the model and back. The server both receives and sends these
 * elements.
 */
public final class OrcpAmounts {
  private OrcpAmounts() {}

  public static Quantities quantities(@Nullable Capacity capacity) {
    return capacity == null
        ? Quantities.none()
        : quantities(
                new Requirement(
                    capacity.storage(),
                    capacity.uplink(),
                    capacity.downlink(),
                    capacity.connections()))
            .with(Dimension.OVERLAYS, decimal(capacity.overlays()));
  }

  public static Quantities quantities(@Nullable Requirement require) {
    return require == null
        ? Quantities.none()
        : Quantities.none()
            .with(Dimension.STORAGE, require.storage())
            .with(Dimension.UPLINK, require.uplink())
            .with(Dimension.DOWNLINK, require.downlink())
            .with(Dimension.CONNECTIONS, decimal(require.connections()));
  }

  public static Reservation.Terms terms(@Nullable Requirement require, @Nullable Leave leave) {
    return new Reservation.Terms(
        quantities(require),
        leave == null
            ? LeaveCondition.never()
            : new LeaveCondition(
                leave.timeout(),
                leave.maxTraffic(),
                leave.seeders(),
                leave.distributionRate(),
                leave.onCompletion()));
  }

  public static Capacity capacity(Quantities amounts) {
    Requirement four = requirement(amounts);
    return new Capacity(
        four.storage(),
        four.uplink(),
        four.downlink(),
        four.connections(),
        amounts.get(Dimension.OVERLAYS).map(BigDecimal::longValue).orElse(null));
  }

  public static Requirement requirement(Quantities amounts) {
    return new Requirement(
        amounts.get(Dimension.STORAGE).orElse(null),
        amounts.get(Dimension.UPLINK).orElse(null),
        amounts.get(Dimension.DOWNLINK).orElse(null),
        amounts.get(Dimension.CONNECTIONS).map(BigDecimal::longValue).orElse(null));
  }

  static Leave leave(LeaveCondition condition) {
    return new Leave(
        condition.minutes().orElse(null),
        condition.maxTraffic().orElse(null),
        condition.seeders().orElse(null),
        condition.distributionRate().orElse(null),
        condition.onCompletion().orElse(null));
  }

  private static @Nullable BigDecimal decimal(@Nullable Long count) {
    return ofNullable(count).map(BigDecimal::valueOf).orElse(null);
  }
}
