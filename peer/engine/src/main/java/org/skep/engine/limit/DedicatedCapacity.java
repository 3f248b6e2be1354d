package org.skep.engine.limit;

import org.jspecify.annotations.Nullable;

/**
 * What an {@link Allowance} has to itself. For whatever is null it shares the {@link
 * SharedCapacity}.
 *
 * @param uplink bytes a second that it may send
 * @param downlink bytes a second that it may receive
 */
public record DedicatedCapacity(
    @Nullable Long uplink, @Nullable Long downlink, @Nullable Integer connections) {
  public static final DedicatedCapacity NONE = new DedicatedCapacity(null, null, null);
}
