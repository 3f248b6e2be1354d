package org.skep.ejb.activity;

import java.util.List;
import java.util.Optional;
import org.skep.persistence.activity.DynamicReport;
import org.skep.persistence.activity.Profile;
import org.skep.vocabulary.signing.Jws;

/**
 * A peer's report, which may have either kind of status or both.
 *
 * @param receipts for fragments that the peer has sent, each signed by both sides
 */
public record Report(
    Optional<DynamicReport> dynamic, Optional<Profile> profile, List<Jws> receipts) {
  /** Says nothing, and so only extends the peer's record. */
  public static final Report EMPTY = new Report(Optional.empty(), Optional.empty(), List.of());

  public static Report ofReceipts(List<Jws> receipts) {
    return new Report(Optional.empty(), Optional.empty(), receipts);
  }

  public Report withoutReceipts() {
    return new Report(dynamic, profile, List.of());
  }
}
