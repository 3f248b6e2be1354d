package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;

/** The registration update element (9.1.9). With nothing in it, it is a keep-alive. */
public record RegistrationUpdate(
    @Nullable ResourceType type,
    @Nullable BigDecimal expires,
    @JsonProperty("resource_capa") @JsonAlias("resource_capacity") @Nullable Capacity capacity) {

  /** The body of ORCP_REGISTER_UPDATE, whose example misspells the wrapper. */
  public record Request(
      @WrapperOptional @JsonProperty("registration_update") @JsonAlias("registation_update")
          RegistrationUpdate update) {}
}
