package org.skep.edge.cache;

import org.jspecify.annotations.Nullable;
import org.skep.protocol.orcp.Utilization;

/**
 * A reservation's traffic in bytes, and how much of it has gone into reports.
 *
 * @param unacknowledged the last report, to be sent again as it is until the server has taken it
 */
public record TrafficAccount(
    Traffic total, Traffic reported, long sequence, @Nullable Utilization unacknowledged) {
  static final TrafficAccount NEW = new TrafficAccount(Traffic.NONE, Traffic.NONE, 0, null);

  /** Bytes sent and received. */
  public record Traffic(long uploaded, long downloaded) {
    static final Traffic NONE = new Traffic(0, 0);

    Traffic minus(Traffic earlier) {
      return new Traffic(uploaded - earlier.uploaded, downloaded - earlier.downloaded);
    }
  }

  TrafficAccount withTotal(Traffic now) {
    return new TrafficAccount(now, reported, sequence, unacknowledged);
  }

  TrafficAccount reporting(Utilization report) {
    return new TrafficAccount(total, total, sequence + 1, report);
  }

  TrafficAccount acknowledged() {
    return new TrafficAccount(total, reported, sequence, null);
  }
}
