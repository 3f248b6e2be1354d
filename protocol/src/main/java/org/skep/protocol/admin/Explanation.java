package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * Why a peer gets the list it gets.
 *
 * @param standing how far beyond its site it is shown: WAY_OUT, INSIDE, STALLED, SEED, OUTSIDE or
 *     UNSTEERED
 */
public record Explanation(
    @JsonProperty("peer_id") PeerId peer,
    @Nullable SiteName site,
    String standing,
    String reason,
    List<Listed> peers) {

  /**
   * One peer of the list.
   *
   * @param cost left out where only one of the two is in a site
   */
  public record Listed(
      @JsonProperty("peer_id") PeerId peer,
      IpAddress address,
      @Nullable SiteName site,
      @Nullable BigDecimal cost,
      String reason) {}
}
