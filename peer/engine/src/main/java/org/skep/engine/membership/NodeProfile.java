package org.skep.engine.membership;

import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.IpAddress;

/**
 * What a node says of itself in every overlay. The limits are its static status (X.609.1, 9.1.10).
 *
 * @param address where other peers reach it; without one the server takes the address that it sees
 * @param uplink bytes a second, like {@code downlink}; without one, the best rate so far is stated
 */
public record NodeProfile(
    Type type,
    @Nullable IpAddress address,
    @Nullable Long uplink,
    @Nullable Long downlink,
    int connections,
    int overlays) {
  /** X.609.1's labels for a user's machine and for a cache server. */
  public enum Type {
    PEER,
    CS
  }
}
