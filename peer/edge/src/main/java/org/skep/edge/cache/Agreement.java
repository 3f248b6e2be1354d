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
public record Agreement(
    InstanceId id,
    ActionType action,
    @Nullable PeerId requester,
    @Nullable ReservedContent subject,
    Terms terms,
    Secret secret,
    @Nullable Secret priorityKey,
    @Nullable Secret overlayKey) {

  static Agreement of(ReservationOrder order, @Nullable ReservedContent subject, Instant now) {
    String prefix = order.action() == ActionType.RELAY ? "ri-" : "vp-";
    return new Agreement(
        new InstanceId(prefix + UUID.randomUUID()),
        order.action(),
        order.requester(),
        subject,
        Terms.of(order, now),
        Secret.random(),
        order.priorityKey(),
        order.auth() == null ? null : order.auth().key());
  }

  Agreement with(Terms changed) {
    return new Agreement(id, action, requester, subject, changed, secret, priorityKey, overlayKey);
  }
}
