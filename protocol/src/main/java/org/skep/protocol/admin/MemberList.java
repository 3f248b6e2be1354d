package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.SiteName;

/** A page of a content's peers. Amounts are bytes. */
public record MemberList(List<Entry> peers) {

  /** The percentage is left out for a peer that has not said. */
  public record Entry(
      @JsonProperty("peer_id") PeerId id,
      IpAddress address,
      @Nullable Port port,
      @Nullable SiteName site,
      boolean edge,
      boolean flagged,
      String standing,
      String reason,
      @Nullable Integer percent,
      long uploaded,
      long downloaded) {}
}
