package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * The overlay network information element (8.1.4) of a reply.
 *
 * @param expires the seconds that a membership lives without renewal
 */
public record OverlayInformation(
    long version,
    @JsonProperty("overlay-network-id") @AlsoWritten("overlay_network_id") OverlayId overlayId,
    @JsonProperty("index-url") @Nullable String indexUrl,
    @JsonProperty("owner-id") @Nullable PeerId ownerId,
    int expires,
    @JsonProperty("pam_conf") @Nullable PamConf pamConf,
    @Nullable AuthInfo auth,
    @Nullable OverlayStatus status,
    @JsonProperty("peer_list") @Nullable PeerList peerList) {}
