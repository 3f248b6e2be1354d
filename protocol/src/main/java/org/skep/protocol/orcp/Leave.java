package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * When a reservation ends (9.1.3).
 *
 * @param distributionRate an extension: the share of peers that are complete
 */
public record Leave(
    @Nullable BigDecimal timeout,
    @JsonProperty("max_traffic") @Nullable BigDecimal maxTraffic,
    @JsonProperty("num_seeder") @Nullable Long seeders,
    @JsonProperty("distribution_rate") @Nullable BigDecimal distributionRate,
    @JsonProperty("service_completion") @JsonAlias("completed") @Nullable Boolean onCompletion) {}
