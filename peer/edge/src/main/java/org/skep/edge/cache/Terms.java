package org.skep.edge.cache;

import static java.util.Objects.requireNonNullElse;
import static java.util.Optional.ofNullable;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.DedicatedCapacity;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.Leave;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.Refusal;

/** What a reservation has booked, and the two leave conditions that an edge can judge alone. */
public record Terms(
    Requirement require,
    @Nullable BigDecimal timeout,
    @Nullable Instant deadline,
    @Nullable BigDecimal maxTraffic) {
  private static final BigDecimal A_DAY = BigDecimal.valueOf(Duration.ofDays(1).toMinutes());
  private static final Requirement NOTHING = new Requirement(null, null, null, null);
  private static final Leave NEVER = new Leave(null, null, null, null, null);

  static Terms of(ReservationOrder order, Instant now) {
    BigDecimal timeout = order.action() == ActionType.DOWNLOAD ? A_DAY : null;
    return new Terms(NOTHING, timeout, null, null)
        .updated(new ReservationUpdate(order.require(), order.leave()), now);
  }

  /** What the update leaves out keeps its value, and the timeout starts again. */
  Terms updated(ReservationUpdate update, Instant now) {
    Requirement wanted = requireNonNullElse(update.require(), NOTHING);
    Leave leave = requireNonNullElse(update.leave(), NEVER);
    BigDecimal minutes = or(leave.timeout(), timeout);
    return new Terms(
        new Requirement(
            or(wanted.storage(), require.storage()),
            or(wanted.uplink(), require.uplink()),
            or(wanted.downlink(), require.downlink()),
            or(wanted.connections(), require.connections())),
        minutes,
        minutes == null ? null : now.plus(Units.duration(minutes)),
        or(leave.maxTraffic(), maxTraffic));
  }

  /**
   * Only the edge's own server judges these conditions, and it cannot see another server's overlay.
   */
  static void refuseConditionsOnSwarm(@Nullable Leave leave) {
    if (leave != null
        && (leave.seeders() != null
            || leave.distributionRate() != null
            || Boolean.TRUE.equals(leave.onCompletion()))) {
      throw Refusal.declined(
          "leave: num_seeder, distribution_rate and service_completion cannot be judged for an"
              + " overlay on another server; use timeout or max_traffic");
    }
  }

  Optional<Long> storage() {
    return ofNullable(require.storage()).map(Units::bytes);
  }

  Optional<Long> uplink() {
    return ofNullable(require.uplink()).map(Units::bytesPerSecond);
  }

  Optional<Long> downlink() {
    return ofNullable(require.downlink()).map(Units::bytesPerSecond);
  }

  Optional<Long> connections() {
    return ofNullable(require.connections()).map(count -> Math.min(count, Integer.MAX_VALUE));
  }

  DedicatedCapacity booking() {
    return new DedicatedCapacity(
        uplink().orElse(null),
        downlink().orElse(null),
        connections().map(Long::intValue).orElse(null));
  }

  boolean hasLapsed(Instant now) {
    return deadline != null && !now.isBefore(deadline);
  }

  @Nullable BigDecimal minutesLeft(Instant now) {
    return deadline == null
        ? null
        : Units.minutes(
            Duration.ofMillis(Math.max(0, deadline.toEpochMilli() - now.toEpochMilli())));
  }

  private static <T> @Nullable T or(@Nullable T stated, @Nullable T earlier) {
    return stated != null ? stated : earlier;
  }
}
