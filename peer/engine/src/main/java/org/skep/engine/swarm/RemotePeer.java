package org.skep.engine.swarm;

import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;

/**
 * A live connection at one moment.
 *
 * @param endpoint where the peer listens, if that is known, or else where it calls from
 * @param id its id in the overlay, if that is known
 * @param sent payload bytes to it
 * @param received payload bytes from it
 */
public record RemotePeer(
    Endpoint endpoint,
    @Nullable PeerId id,
    boolean incoming,
    long sent,
    long received,
    boolean seed) {}
