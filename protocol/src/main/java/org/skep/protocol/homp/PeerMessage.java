package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonAlias;
import org.jspecify.annotations.Nullable;

/** A message about a peer, or the reply to one. */
public record PeerMessage(
    @JsonAlias("overlay_info") HybridInfo overlay,
    @JsonAlias("peer_info") HybridPeer peer,
    @Nullable PathStatus status) {}
