package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;

/** The reservation update element (9.1.13). What is left out keeps its value. */
public record ReservationUpdate(@Nullable Requirement require, @Nullable Leave leave) {

  /** The body of ORCP_ALLOCATE_UPDATE and ORCP_RESERVE_UPDATE. */
  public record Request(
      @WrapperOptional @JsonProperty("reservation_update") ReservationUpdate update) {}
}
