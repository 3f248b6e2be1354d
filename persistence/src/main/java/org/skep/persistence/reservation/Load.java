package org.skep.persistence.reservation;

/** What the reservations on one edge have booked, and what they are using. */
public record Load(Quantities booked, Quantities used, long reservations) {
  public static final Load NONE = new Load(Quantities.none(), Quantities.none(), 0);
}
