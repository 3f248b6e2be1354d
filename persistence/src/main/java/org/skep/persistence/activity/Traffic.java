package org.skep.persistence.activity;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.time.Duration;

/** What a peer has moved, in bytes, and how quickly of late. */
@Embeddable
public class Traffic {
  @Column(name = "uploaded_bytes")
  private long uploaded;

  @Column(name = "downloaded_bytes")
  private long downloaded;

  @Column(name = "verified_bytes")
  private long verified;

  @Column(name = "upload_rate")
  private long uploadRate;

  @Column(name = "download_rate")
  private long downloadRate;

  @Column(name = "client_uploaded_bytes")
  private long clientUploaded;

  @Column(name = "client_downloaded_bytes")
  private long clientDownloaded;

  void add(long up, long down, Duration period) {
    uploaded = Amounts.plus(uploaded, up);
    downloaded = Amounts.plus(downloaded, down);
    long seconds = Math.max(1, period.toSeconds());
    uploadRate = up / seconds;
    downloadRate = down / seconds;
  }

  /** Adds what is new in a BitTorrent client's running totals. */
  void add(RunningTotals totals, boolean starting, Duration period) {
    if (hasRestarted(totals, starting)) {
      clientUploaded = 0;
      clientDownloaded = 0;
    }
    add(
        Math.max(0, totals.uploaded() - clientUploaded),
        Math.max(0, totals.downloaded() - clientDownloaded),
        period);
    clientUploaded = Math.max(clientUploaded, totals.uploaded());
    clientDownloaded = Math.max(clientDownloaded, totals.downloaded());
  }

  /** Counts uploaded bytes for which the receiver has signed. */
  public void verify(long bytes) {
    verified = Amounts.plus(verified, bytes);
  }

  public long uploaded() {
    return uploaded;
  }

  public long downloaded() {
    return downloaded;
  }

  public long verified() {
    return verified;
  }

  public long uploadRate() {
    return uploadRate;
  }

  public long downloadRate() {
    return downloadRate;
  }

  // A small dip is no restart: libtorrent takes back the bytes of a piece that failed its hash.
  private boolean hasRestarted(RunningTotals totals, boolean starting) {
    return totals.uploaded() < clientUploaded
        || totals.downloaded() < (starting ? clientDownloaded : clientDownloaded / 2);
  }
}
