package org.skep.persistence.reservation;

import org.skep.vocabulary.Refusal;

/** Refuses a reservation for lack of capacity, and says how much is left. */
public final class Shortage extends Refusal {
  private final transient Quantities left;

  public Shortage(Dimension dimension, Quantities demand, Quantities left) {
    super(
        Kind.DECLINED,
        "%s: %s is needed, but %s is left"
            .formatted(
                dimension.field(),
                dimension.show(demand.orZero(dimension)),
                dimension.show(left.orZero(dimension))));
    this.left = left;
  }

  /** An edge's own refusal, with what it says it has left. */
  public Shortage(String reason, Quantities left) {
    super(Kind.DECLINED, reason);
    this.left = left;
  }

  public static void check(Quantities demand, Quantities left) {
    demand
        .exceeds(left)
        .ifPresent(
            dimension -> {
              throw new Shortage(dimension, demand, left);
            });
  }

  public Quantities left() {
    return left;
  }
}
