package org.skep.persistence.database;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;

/** Keeps something alive for one period after each renewal. Immutable. */
@Embeddable
public class Lease {
  @Column(name = "lease_seconds")
  private long seconds;

  @Column(name = "expires_at")
  private Instant expiresAt;

  protected Lease() {}

  public Lease(Instant now, Duration period) {
    this.seconds = period.plusMillis(999).toSeconds();
    this.expiresAt = now.plus(period);
  }

  public Lease(Row row) throws SQLException {
    this.seconds = row.number("lease_seconds");
    this.expiresAt = row.instant("expires_at");
  }

  public void writeTo(ColumnArrays row) {
    row.number("lease_seconds", seconds).instant("expires_at", expiresAt);
  }

  public static Lease endedAt(Instant now) {
    return new Lease(now, Duration.ZERO);
  }

  public boolean isLive(Instant now) {
    return expiresAt.isAfter(now);
  }

  public Duration period() {
    return Duration.ofSeconds(seconds);
  }

  public Instant expiresAt() {
    return expiresAt;
  }

  /**
   * Returns SQL that gives one more period to a table's leases. It applies to those that were live
   * at the time in its parameter.
   */
  public static String graceFor(String table) {
    return """
        update %s
        set expires_at = greatest(expires_at, clock_timestamp() + lease_seconds * interval '1 s')
        where expires_at > ?
        """
        .formatted(table);
  }
}
