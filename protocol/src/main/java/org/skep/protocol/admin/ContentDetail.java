package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * How far one content has spread. Amounts are bytes.
 *
 * @param availability for each stretch of fragments, the known copies of its rarest
 */
public record ContentDetail(
    ContentList.Entry content,
    long uploaded,
    long downloaded,
    long downloads,
    List<SiteProgress> sites,
    List<Integer> availability) {

  /** The peers of one site, or of none. */
  public record SiteProgress(
      @Nullable SiteName site,
      long peers,
      long seeds,
      long stalled,
      int percent,
      @JsonProperty("way_out") @Nullable PeerId wayOut) {}
}
