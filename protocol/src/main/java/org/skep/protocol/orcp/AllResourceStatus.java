package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.skep.protocol.json.WrapperOptional;

/** The reply to ORCP_QUERY_STATUS and ORCP_QUERY_STATUS_PEER (9.1.17). */
public record AllResourceStatus(
    @JsonProperty("list_CS_status") List<ResourceStatus> caches,
    @JsonProperty("list_RS_status") List<ResourceStatus> relays) {

  /** For reading an edge's reply, which may have a wrapper. */
  public record Wrapped(
      @WrapperOptional @JsonProperty("all_resource_status") AllResourceStatus all) {}
}
