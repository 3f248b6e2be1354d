package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.omp.PeerInformation;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * The peer list element (9.1.19).
 *
 * @param peerInfo an extension in the server's list: where the peers are
 */
public record ServedPeers(
    @JsonProperty("overlay_id") @Nullable OverlayId overlayId,
    @JsonProperty("peer_id") List<PeerId> peers,
    @JsonProperty("peer_info") @Nullable List<PeerInformation> peerInfo) {}
