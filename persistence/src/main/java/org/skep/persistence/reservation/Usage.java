package org.skep.persistence.reservation;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a reservation has used, by its edge's reports (9.1.18). */
@Embeddable
public class Usage {

  /**
   * One report.
   *
   * @param uploaded MiB since the previous report, like {@code downloaded}
   * @param sequence lets the server recognise a report that is sent twice
   * @param complete empty from an edge that does not say
   * @param cutOff whether the edge has ended the reservation by one of its conditions
   */
  public record Report(
      BigDecimal uploaded,
      BigDecimal downloaded,
      Quantities inUse,
      Optional<Long> sequence,
      Optional<Boolean> complete,
      boolean cutOff) {}

  private BigDecimal uploaded = BigDecimal.ZERO;
  private BigDecimal downloaded = BigDecimal.ZERO;

  @Column(name = "downloaded_earlier")
  private BigDecimal downloadedEarlier = BigDecimal.ZERO;

  @Column(name = "used_storage")
  private BigDecimal storage = BigDecimal.ZERO;

  @Column(name = "used_uplink")
  private BigDecimal uplink = BigDecimal.ZERO;

  @Column(name = "used_downlink")
  private BigDecimal downlink = BigDecimal.ZERO;

  @Column(name = "used_connections")
  private long connections;

  @Column(name = "usage_sequence")
  private @Nullable Long sequence;

  @Column(name = "active_at")
  private Instant activeAt = Instant.EPOCH;

  void add(Report report, Instant now) {
    if (report.sequence().filter(number -> sequence != null && number <= sequence).isPresent()) {
      return;
    }
    sequence = report.sequence().orElse(null);
    uploaded = uploaded.add(report.uploaded());
    downloaded = downloaded.add(report.downloaded());
    storage = report.inUse().get(Dimension.STORAGE).orElse(storage);
    uplink = report.inUse().orZero(Dimension.UPLINK);
    downlink = report.inUse().orZero(Dimension.DOWNLINK);
    connections = report.inUse().orZero(Dimension.CONNECTIONS).longValue();
    if (report.uploaded().signum() > 0 || report.downloaded().signum() > 0) {
      activeAt = now;
    }
  }

  /** A new instance counts its reports from the start, and is not idle yet. */
  void restart(Instant now) {
    sequence = null;
    downloadedEarlier = downloaded;
    activeAt = now;
  }

  BigDecimal downloadedByThisInstance() {
    return downloaded.subtract(downloadedEarlier);
  }

  public BigDecimal uploaded() {
    return uploaded;
  }

  public BigDecimal downloaded() {
    return downloaded;
  }

  public Quantities inUse() {
    return Quantities.none()
        .with(Dimension.STORAGE, storage)
        .with(Dimension.UPLINK, uplink)
        .with(Dimension.DOWNLINK, downlink)
        .with(Dimension.CONNECTIONS, BigDecimal.valueOf(connections));
  }
}
