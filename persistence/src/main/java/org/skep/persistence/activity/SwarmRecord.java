package org.skep.persistence.activity;

import java.time.Duration;
import java.util.Optional;
import org.skep.persistence.access.Principal;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;

/**
 * An overlay as the activity service knows it. Each overlay of this server has one, and a foreign
 * overlay server may register more.
 *
 * @param registered whether it is open to PAMP; BitTorrent announces are recorded either way
 */
public record SwarmRecord(
    OverlayId id,
    Principal owner,
    boolean registered,
    String contentType,
    Duration reportInterval) {
  public static final String FILE = "FILE";
  public static final String STREAM = "STREAM";

  /** The total traffic of the swarm's peers, past and present, in bytes. */
  public record Totals(long uploaded, long downloaded, long verified, long downloads, long peers) {}

  public static SwarmRecord requireRegistered(Optional<SwarmRecord> found, OverlayId id) {
    return found
        .filter(SwarmRecord::registered)
        .orElseThrow(() -> Refusal.notFound("registered overlay", id));
  }

  public boolean isStream() {
    return contentType.equalsIgnoreCase(STREAM);
  }
}
