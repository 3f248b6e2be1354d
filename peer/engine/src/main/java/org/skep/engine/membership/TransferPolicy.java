package org.skep.engine.membership;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * As whom, and within which limits, a node exchanges one content.
 *
 * @param allowances those that a new connection may be counted against; the one that can give it
 *     most is chosen
 * @param closed whether to take the content for closed until its server says
 * @param overlayKey the key of closed content
 * @param priorityKey X.609.2, 8.2.3: lets edges put each other first
 * @param delegator X.609.1's {@code delegation_id}: the peer that this one acts for
 * @param waitsForDemand whether, once complete, it asks for peers only after the caller has noted a
 *     demand; otherwise it asks every few seconds
 */
public record TransferPolicy(
    PeerId id,
    Supplier<List<Allowance>> allowances,
    boolean closed,
    @Nullable Secret overlayKey,
    @Nullable Secret priorityKey,
    @Nullable PeerId delegator,
    boolean waitsForDemand) {

  /** The policy of a user's own download. */
  public static TransferPolicy of(
      PeerId id, Allowance allowance, boolean closed, @Nullable Secret overlayKey) {
    return new TransferPolicy(id, () -> List.of(allowance), closed, overlayKey, null, null, false);
  }
}
