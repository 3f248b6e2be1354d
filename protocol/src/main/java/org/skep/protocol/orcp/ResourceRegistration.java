package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/**
 * The resource registration element (9.1.7). The last three are extensions.
 *
 * @param resourceId the edge's id before a restart
 * @param controlToken what the server must present when it calls the edge
 * @param alsoRelay a cache server that takes relay reservations too
 */
public record ResourceRegistration(
    ResourceType type,
    @JsonProperty("cs_url") @Nullable String csUrl,
    @Nullable NetworkAddress address,
    @Nullable BigDecimal expires,
    @JsonProperty("resource_capa") @JsonAlias("resource_capacity") @Nullable Capacity capacity,
    @JsonProperty("resource_id") @Nullable ResourceId resourceId,
    @JsonProperty("control_token") @Nullable Secret controlToken,
    @JsonProperty("also_relay") @Nullable Boolean alsoRelay) {

  /** The body of ORCP_REGISTER_NEW. */
  public record Request(
      @WrapperOptional @JsonProperty("resource_registration") ResourceRegistration registration) {}
}
