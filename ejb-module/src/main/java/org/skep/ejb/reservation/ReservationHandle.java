package org.skep.ejb.reservation;

import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;

/** The name of a reservation on the wire: its edge, and that edge's id for it. */
public record ReservationHandle(ResourceId edge, InstanceId instance) {
  Refusal unknown() {
    return Refusal.notFound("reservation", this);
  }

  @Override
  public String toString() {
    return edge + "/" + instance;
  }
}
