package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.SiteName;

/**
 * Traffic in bytes, as peers have reported it.
 *
 * @param days how many days, in UTC and with today, the rest covers
 * @param inside downloaded from a peer of the same site
 * @param entered downloaded into a site from outside it
 * @param unsited downloaded by peers in no site
 * @param measured the part of those three whose sender was named; the rest is estimated
 */
public record TrafficReport(
    @JsonProperty("step_seconds") long stepSeconds,
    List<Step> steps,
    int days,
    BigDecimal inside,
    BigDecimal entered,
    BigDecimal unsited,
    BigDecimal measured,
    List<SiteFlow> flows) {

  /** One step of time. */
  public record Step(
      Instant start,
      @JsonProperty("from_peers") long fromPeers,
      @JsonProperty("from_edges") long fromEdges,
      long downloaded) {}

  /** A site that is left out is none, or unknown. */
  public record SiteFlow(
      @Nullable SiteName from, @Nullable SiteName to, boolean measured, BigDecimal bytes) {}
}
