package org.skep.persistence.reservation;

import jakarta.persistence.Embeddable;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Amounts for some of the dimensions. In a capacity, a missing dimension is unlimited. In a demand,
 * it books nothing. Immutable.
 */
@Embeddable
public class Quantities {
  private @Nullable BigDecimal storage;
  private @Nullable BigDecimal uplink;
  private @Nullable BigDecimal downlink;
  private @Nullable BigDecimal connections;
  private @Nullable BigDecimal overlays;

  protected Quantities() {}

  public static Quantities none() {
    return new Quantities();
  }

  public static Quantities of(Function<Dimension, Optional<BigDecimal>> amounts) {
    Quantities made = new Quantities();
    made.storage = amounts.apply(Dimension.STORAGE).orElse(null);
    made.uplink = amounts.apply(Dimension.UPLINK).orElse(null);
    made.downlink = amounts.apply(Dimension.DOWNLINK).orElse(null);
    made.connections = amounts.apply(Dimension.CONNECTIONS).orElse(null);
    made.overlays = amounts.apply(Dimension.OVERLAYS).orElse(null);
    return made;
  }

  public Optional<BigDecimal> get(Dimension dimension) {
    return Optional.ofNullable(
        switch (dimension) {
          case STORAGE -> storage;
          case UPLINK -> uplink;
          case DOWNLINK -> downlink;
          case CONNECTIONS -> connections;
          case OVERLAYS -> overlays;
        });
  }

  public BigDecimal orZero(Dimension dimension) {
    return get(dimension).orElse(BigDecimal.ZERO);
  }

  public Quantities with(Dimension changed, @Nullable BigDecimal amount) {
    return of(each -> each == changed ? Optional.ofNullable(amount) : get(each));
  }

  /** These amounts, and the earlier ones where these say nothing. */
  public Quantities over(Quantities earlier) {
    return of(each -> get(each).or(() -> earlier.get(each)));
  }

  public Quantities atLeast(Quantities other) {
    return of(each -> get(each).map(own -> own.max(other.orZero(each))).or(() -> other.get(each)));
  }

  /** What is left of each stated amount, never below zero. */
  public Quantities minus(Quantities taken) {
    return of(each -> get(each).map(all -> all.subtract(taken.orZero(each)).max(BigDecimal.ZERO)));
  }

  /** The first dimension in which this demand is more than the capacity. */
  public Optional<Dimension> exceeds(Quantities capacity) {
    return Stream.of(Dimension.values())
        .filter(
            each -> capacity.get(each).filter(most -> orZero(each).compareTo(most) > 0).isPresent())
        .findFirst();
  }

  /** How full the fullest dimension of the capacity is, from 0 to 1. */
  public double shareOf(Quantities capacity) {
    return Stream.of(Dimension.values())
        .filter(each -> capacity.orZero(each).signum() > 0)
        .mapToDouble(each -> orZero(each).doubleValue() / capacity.orZero(each).doubleValue())
        .max()
        .orElse(0);
  }
}
