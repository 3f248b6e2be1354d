package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.skep.vocabulary.ResourceId;

/** The reply to ORCP_REGISTER_NEW (9.1.8). The periods are in seconds. */
public record RegistrationResponse(
    @JsonProperty("resource_id") ResourceId resourceId,
    BigDecimal expires,
    @JsonProperty("period_keepalive") long keepAlivePeriod,
    @JsonProperty("period_utilization_status") long usagePeriod,
    @JsonProperty("period_peerlist") long peerListPeriod) {}
