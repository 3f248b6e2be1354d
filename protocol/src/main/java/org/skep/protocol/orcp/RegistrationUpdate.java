package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;

/**
 * The registration update element (9.1.9). With nothing in it, it is a keep-alive.
 *
 * @param diskFull an extension, which an edge repeats for as long as it is true
 */
public record RegistrationUpdate(
    @Nullable ResourceType type,
    @Nullable BigDecimal expires,
    @JsonProperty("resource_capa") @JsonAlias("resource_capacity") @Nullable Capacity capacity,
    @JsonProperty("disk_full") @Nullable Boolean diskFull) {
  public RegistrationUpdate(
      @Nullable ResourceType type, @Nullable BigDecimal expires, @Nullable Capacity capacity) {
    this(type, expires, capacity, null);
  }

  /** The body of ORCP_REGISTER_UPDATE, whose example misspells the wrapper. */
  public record Request(
      @WrapperOptional @JsonProperty("registration_update") @JsonAlias("registation_update")
          RegistrationUpdate update) {}
}
