package org.skep.protocol.sync;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.skep.protocol.orcp.Utilization;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.OverlayId;

/** An edge's usage reports, for those of its reservations that have something new to say. */
public record EdgeCheckIn(List<Report> reports) {
  public EdgeCheckIn {
    if (reports.size() > SyncRequest.MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "must hold at most %d reports, but holds %d"
              .formatted(SyncRequest.MOST_ENTRIES, reports.size()));
    }
  }

  /** ORCP_REPORT_USAGE for one reservation. */
  public record Report(
      @JsonProperty("instance_id") InstanceId instance,
      @JsonProperty("utilization_status") Utilization usage) {}

  /**
   * The server's reply.
   *
   * @param unknown the reservations whose reports were not taken, since the edge does not hold them
   * @param inDemand the edge's overlays in which somebody is downloading
   */
  public record Reply(
      List<InstanceId> unknown, @JsonProperty("in_demand") List<OverlayId> inDemand) {}
}
