package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.Signed;

/**
 * The MSCHAR element (8.1.5).
 *
 * @param initDate the day on which the stream began, as the number yyyymmdd
 * @param initTime the local time at which it began, as the number hhmmss
 * @param gmt the hours by which that local time is ahead of UTC
 */
public record StreamCharacteristics(
    @JsonProperty("init-date") @Nullable Integer initDate,
    @JsonProperty("init-time") @Nullable Integer initTime,
    @Signed @JsonProperty("GMT") @Nullable BigDecimal gmt,
    @JsonProperty("keyFrame-interval-inSec") @Nullable BigDecimal keyFrameSeconds,
    @JsonProperty("keyFrame-interval-inFrame") @Nullable BigDecimal keyFrameFrames,
    @Nullable BigDecimal frameRate,
    @Nullable BigDecimal bitrate,
    @Nullable String encoding) {}
