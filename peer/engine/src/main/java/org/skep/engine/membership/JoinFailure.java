package org.skep.engine.membership;

import java.util.Set;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.sync.SyncReply;

/**
 * Why a peer is not in its overlay.
 *
 * @param permanent whether the server refused it for a reason that time will not mend
 */
public record JoinFailure(String message, boolean permanent) {
  private static final Set<Integer> PERMANENT = Set.of(400, 401, 403, 404);

  static JoinFailure of(SkepException failure) {
    return new JoinFailure(
        String.valueOf(failure.getMessage()),
        !failure.isTransient() && PERMANENT.contains(failure.status()));
  }

  static JoinFailure of(SyncReply.Refused refused) {
    return new JoinFailure(
        refused.reason() + " (HTTP " + refused.status() + ")",
        PERMANENT.contains(refused.status()));
  }
}
