package org.skep.persistence.reservation;

/**
 * The life cycle of a reservation. An edge is never called inside a transaction, so a state is
 * committed before each call, from which a timer can resume if the caller dies. The row is deleted
 * at the end.
 */
public enum ReservationState {
  /** The reservation is wanted, but is on no edge. */
  WAITING,
  /** Capacity is held, and the edge is being asked. */
  BOOKED,
  ACTIVE,
  /** The greater of the old and the new capacity is held, and the edge is being told. */
  UPDATING,
  /** The reservation is over. Its capacity is held until the edge has been told. */
  ENDING;

  /** Whether an edge is serving the reservation. */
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
