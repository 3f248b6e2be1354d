package org.skep.ejb.reservation;

import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;

/** How the wire names a reservation: by its edge, and by that edge's name for it. */
public record ReservationHandle(ResourceId edge, InstanceId instance) {
  Refusal unknown() {
    return Refusal.notFound("reservation", this);
  }

  @Override
  public String toString() {
    return edge + "/" + instance;
  }
}
