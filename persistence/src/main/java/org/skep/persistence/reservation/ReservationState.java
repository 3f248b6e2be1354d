package org.skep.persistence.reservation;

/**
 * The life of a reservation. An edge is never called inside a transaction, so each call has a state
 * before it that a timer can take up if the caller dies. The row is deleted at the end.
 */
public enum ReservationState {
  /** Wanted, and on no edge. */
  WAITING,
  /** Capacity is held, and the edge is being asked. */
  BOOKED,
  ACTIVE,
  /** The greater of the old and the new capacity is held, and the edge is being told. */
  UPDATING,
  /** Over. Capacity is held until the edge has been told. */
  ENDING;

  /** Whether an edge is working for it. */
  public boolean isServed() {
    return this == ACTIVE || this == UPDATING;
  }

  boolean leadsTo(ReservationState next) {
    return switch (this) {
      case WAITING -> next == BOOKED || next == ACTIVE;
      case BOOKED -> next == WAITING || next == ACTIVE;
      case ACTIVE, UPDATING -> next != BOOKED;
      case ENDING -> false;
    };
  }
}
