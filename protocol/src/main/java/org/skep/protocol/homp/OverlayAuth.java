package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * OVERLAY_AUTH (6.1.3).
 *
 * @param type "open" or "closed"; the clients send an empty one to leave it as it is
 */
public record OverlayAuth(
    @Nullable String type,
    @JsonProperty("admin_key") @Nullable Secret adminKey,
    @JsonProperty("access_key") @Nullable Secret accessKey,
    @JsonProperty("peerlist") @Nullable List<PeerId> listed) {}
