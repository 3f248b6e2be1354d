package org.skep.persistence.reservation;

import java.math.BigDecimal;
import java.util.Optional;

/** What the reservations on one edge have booked, and what they are using. */
public record Load(Quantities booked, Quantities used, long reservations) {
  private static final Quantities ZERO = Quantities.of(each -> Optional.of(BigDecimal.ZERO));

  public static final Load NONE = new Load(ZERO, ZERO, 0);
}
