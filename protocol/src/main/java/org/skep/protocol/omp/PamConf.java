package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * Whether and where peers report their activity (8.1.8).
 *
 * @param reportInterval in seconds
 */
public record PamConf(
    @JsonProperty("pam_enabled") @Nullable Boolean enabled,
    @JsonProperty("pams_url") @JsonAlias("pam_url") @Nullable String pamsUrl,
    @JsonProperty("report_interval") @Nullable Integer reportInterval) {}
