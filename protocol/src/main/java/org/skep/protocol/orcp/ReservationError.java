package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.Reasoned;
import org.skep.protocol.json.WrapperOptional;

/** A refusal, with the capacity that is left (9.1.12). */
public record ReservationError(
    @Nullable String reason, @JsonProperty("resource_capa") @Nullable Capacity left)
    implements Reasoned {

  /** For reading an edge's reply, which may have a wrapper. */
  public record Wrapped(
      @WrapperOptional @JsonProperty("reservation_error") @JsonAlias("failure_reason")
          ReservationError error) {}
}
