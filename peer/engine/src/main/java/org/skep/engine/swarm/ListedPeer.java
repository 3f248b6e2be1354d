package org.skep.engine.swarm;

import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;

/**
 * A peer that the overlay lists.
 *
 * @param keyLength the length of its priority key if it is a cache server, and otherwise 0
 */
public record ListedPeer(PeerId id, Endpoint endpoint, int keyLength) {}
