package org.skep.edge.cache;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * What was agreed for one reservation.
 *
 * @param subject none for a relay
 * @param secret the last part of its link, or its relay's credential
 */
public record Booked(
    InstanceId id,
    ActionType action,
    @Nullable PeerId requester,
    @Nullable Subject subject,
    Terms terms,
    Secret secret,
    @Nullable Secret priorityKey,
    @Nullable Secret overlayKey) {

  static Booked of(ReservationOrder order, @Nullable Subject subject, Instant now) {
    String prefix = order.action() == ActionType.RELAY ? "ri-" : "vp-";
    return new Booked(
        new InstanceId(prefix + UUID.randomUUID()),
        order.action(),
        order.requester(),
        subject,
        Terms.of(order, now),
        Secret.random(),
        order.priorityKey(),
        order.auth() == null ? null : order.auth().key());
  }

  Booked with(Terms changed) {
    return new Booked(id, action, requester, subject, changed, secret, priorityKey, overlayKey);
  }
}
