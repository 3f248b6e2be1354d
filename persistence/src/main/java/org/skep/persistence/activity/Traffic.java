package org.skep.persistence.activity;

import java.sql.SQLException;
import java.time.Duration;
import org.skep.persistence.database.ColumnArrays;
import org.skep.persistence.database.Row;

/** A peer's traffic in bytes, and its recent rates. */
public class Traffic {
  private long uploaded;
  private long downloaded;
  private long verified;
  private long uploadRate;
  private long downloadRate;
  private long clientUploaded;
  private long clientDownloaded;

  Traffic() {}

  Traffic(Row row) throws SQLException {
    uploaded = row.number("uploaded_bytes");
    downloaded = row.number("downloaded_bytes");
    verified = row.number("verified_bytes");
    uploadRate = row.number("upload_rate");
    downloadRate = row.number("download_rate");
    clientUploaded = row.number("client_uploaded_bytes");
    clientDownloaded = row.number("client_downloaded_bytes");
  }

  void writeTo(ColumnArrays row) {
    row.number("uploaded_bytes", uploaded)
        .number("downloaded_bytes", downloaded)
        .number("verified_bytes", verified)
        .number("upload_rate", uploadRate)
        .number("download_rate", downloadRate)
        .number("client_uploaded_bytes", clientUploaded)
        .number("client_downloaded_bytes", clientDownloaded);
  }

  void add(long up, long down, Duration elapsed, Duration interval) {
    uploaded = Amounts.plus(uploaded, up);
    downloaded = Amounts.plus(downloaded, down);
    uploadRate = averaged(uploadRate, up, elapsed, interval);
    downloadRate = averaged(downloadRate, down, elapsed, interval);
  }

  /** Adds what is new in a BitTorrent client's running totals. */
  void add(RunningTotals totals, boolean starting, Duration elapsed, Duration interval) {
    if (hasRestarted(totals, starting)) {
      clientUploaded = 0;
      clientDownloaded = 0;
    }
    add(
        Math.max(0, totals.uploaded() - clientUploaded),
        Math.max(0, totals.downloaded() - clientDownloaded),
        elapsed,
        interval);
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

  /**
   * A report that comes early speaks for its part of the interval, and the earlier rate for the
   * rest.
   */
  private static long averaged(long earlierRate, long bytes, Duration elapsed, Duration interval) {
    double window = (double) Math.max(1000, Math.max(elapsed.toMillis(), interval.toMillis()));
    return (long)
        ((double) bytes * 1000 / window
            + (double) earlierRate * (1 - (double) elapsed.toMillis() / window));
  }

  // A small drop does not mean a restart, because libtorrent subtracts the bytes of a piece that
  // failed its hash.
  private boolean hasRestarted(RunningTotals totals, boolean starting) {
    return totals.uploaded() < clientUploaded
        || totals.downloaded() < (starting ? clientDownloaded : clientDownloaded / 2);
  }
}
