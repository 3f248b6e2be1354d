package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * The part of the overlay network information element (8.1.4) that a client may send. The rest is
 * the server's to say, and is ignored in a request whatever its form.
 */
public record OverlaySettings(
    @Nullable Long version,
    @JsonProperty("overlay-network-id") @Nullable OverlayId overlayId,
    @JsonProperty("index-url") @Nullable String indexUrl,
    @JsonProperty("owner-id") @Nullable PeerId ownerId,
    @Nullable Integer expires,
    @WrapperOptional @JsonProperty("pam_conf") @JsonAlias("pam_conf_info")
        @Nullable PamConf pamConf,
    @WrapperOptional @JsonAlias("auth_info") @Nullable AuthInfo auth) {}
