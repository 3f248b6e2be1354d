package org.skep.persistence.activity;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;

/** One peer's activity in one overlay. */
@Entity
@Table(name = "peer_activity")
public class PeerActivity {
  @EmbeddedId private PeerKey key;
  private boolean complete;

  @Column(name = "download_counted")
  private boolean downloadCounted;

  @Column(name = "left_bytes")
  private @Nullable Long leftBytes;

  @Column(name = "uploaded_bytes")
  private long uploadedBytes;

  @Column(name = "downloaded_bytes")
  private long downloadedBytes;

  @Column(name = "client_uploaded_bytes")
  private long clientUploadedBytes;

  @Column(name = "client_downloaded_bytes")
  private long clientDownloadedBytes;

  @Column(name = "reported_at")
  private @Nullable Instant reportedAt;

  @Embedded private Lease lease;

  protected PeerActivity() {}

  public PeerActivity(PeerKey key, Instant now) {
    this.key = key;
    this.lease = Lease.endedAt(now);
  }

  /**
   * Takes a client's running totals.
   *
   * @param starting whether the client says that it has just started
   */
  public void announce(RunningTotals totals, boolean starting, Instant now) {
    if (hasRestarted(totals, starting)) {
      clientUploadedBytes = 0;
      clientDownloadedBytes = 0;
    }
    uploadedBytes = plus(uploadedBytes, Math.max(0, totals.uploaded() - clientUploadedBytes));
    downloadedBytes =
        plus(downloadedBytes, Math.max(0, totals.downloaded() - clientDownloadedBytes));
    clientUploadedBytes = Math.max(clientUploadedBytes, totals.uploaded());
    clientDownloadedBytes = Math.max(clientDownloadedBytes, totals.downloaded());
    leftBytes = totals.left();
    complete = totals.left() == 0;
    reportedAt = now;
  }

  /** Whether the peer is known to lack something, so that being complete later is a download. */
  public boolean isDownloading() {
    return leftBytes != null && !complete;
  }

  /** Returns true the first time only. */
  public boolean countDownload() {
    boolean first = !downloadCounted;
    downloadCounted = true;
    return first;
  }

  public void renew(Instant now, Duration period) {
    lease = new Lease(now, period);
  }

  public void depart(Instant now) {
    lease = Lease.endedAt(now);
  }

  public PeerKey key() {
    return key;
  }

  public boolean isLive(Instant now) {
    return lease.isLive(now);
  }

  public boolean isComplete() {
    return complete;
  }

  public long uploadedBytes() {
    return uploadedBytes;
  }

  public long downloadedBytes() {
    return downloadedBytes;
  }

  // A small dip is no restart: libtorrent takes back the bytes of a piece that failed its hash.
  private boolean hasRestarted(RunningTotals totals, boolean starting) {
    return totals.uploaded() < clientUploadedBytes
        || totals.downloaded() < (starting ? clientDownloadedBytes : clientDownloadedBytes / 2);
  }

  /** Stops at the largest number rather than turning negative. */
  private static long plus(long sum, long more) {
    return sum > Long.MAX_VALUE - more ? Long.MAX_VALUE : sum + more;
  }
}
