package org.skep.persistence.activity;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.ColumnArrays;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Row;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.VerifyingKey;

/** One peer's activity in one overlay, from PAMP reports or from BitTorrent announces. */
public class PeerActivity {
  private final PeerKey key;
  private @Nullable String registrant;
  private @Nullable String type;
  private @Nullable String delegator;
  private @Nullable String publicKey;
  private Participation participation = Participation.STARTED;
  private Traffic traffic = new Traffic();
  private Possession possession = new Possession();
  private Profile profile = Profile.UNSTATED;
  private @Nullable Integer uploadConnections;
  private @Nullable Integer downloadConnections;
  private boolean itemises;
  private boolean downloadCounted;
  private long intervalSeconds;
  private @Nullable Instant reportedAt;
  private @Nullable Instant progressedAt;
  private Lease lease;

  public PeerActivity(Row row) throws SQLException {
    key = new PeerKey(row);
    registrant = row.optionalText("registrant").orElse(null);
    type = row.optionalText("peer_type").orElse(null);
    delegator = row.optionalText("delegation_id").orElse(null);
    publicKey = row.optionalText("public_key").orElse(null);
    participation = Participation.valueOf(row.text("participation"));
    traffic = new Traffic(row);
    possession = new Possession(row);
    profile = Profile.of(row);
    uploadConnections = row.optionalInt("upload_connections").orElse(null);
    downloadConnections = row.optionalInt("download_connections").orElse(null);
    itemises = row.flag("itemises");
    downloadCounted = row.flag("download_counted");
    intervalSeconds = row.number("interval_seconds");
    reportedAt = row.optionalInstant("reported_at").orElse(null);
    progressedAt = row.optionalInstant("progressed_at").orElse(null);
    lease = new Lease(row);
  }

  public PeerActivity(PeerKey key, Instant now) {
    this.key = key;
    this.lease = Lease.endedAt(now);
  }

  public void writeTo(ColumnArrays row) {
    key.writeTo(row);
    traffic.writeTo(row);
    possession.writeTo(row);
    profile.writeTo(row);
    lease.writeTo(row);
    row.text("registrant", registrant)
        .text("peer_type", type)
        .text("delegation_id", delegator)
        .text("public_key", publicKey)
        .text("participation", participation.name())
        .number("upload_connections", uploadConnections)
        .number("download_connections", downloadConnections)
        .flag("itemises", itemises)
        .flag("download_counted", downloadCounted)
        .number("interval_seconds", intervalSeconds)
        .instant("reported_at", reportedAt)
        .instant("progressed_at", progressedAt);
  }

  /** Resets the record for a new registration, and returns the traffic that it had before. */
  public Traffic register(Principal owner, ActivityRegistration registration) {
    registrant = owner.value();
    type = registration.type();
    delegator = registration.delegator().map(PeerId::value).orElse(null);
    publicKey = registration.publicKey().map(VerifyingKey::value).orElse(null);
    participation = Participation.STARTED;
    possession = new Possession();
    profile = Profile.UNSTATED;
    uploadConnections = null;
    downloadConnections = null;
    progressedAt = null;
    Traffic earlier = traffic;
    traffic = new Traffic();
    return earlier;
  }

  /**
   * Takes a BitTorrent client's running totals, and says whether a download is to be counted.
   *
   * @param event the one that it named, if any
   */
  public boolean announce(RunningTotals totals, Optional<Participation> event, Instant now) {
    boolean starting = event.equals(Optional.of(Participation.STARTED));
    boolean wasDownloading = isDownloading();
    long before = traffic.downloaded();
    traffic.add(totals, starting, sinceLastReport(now), Duration.ofSeconds(intervalSeconds));
    boolean gained = possession.announce(totals.left());
    registrant = null;
    participation = possession.isComplete() ? Participation.COMPLETED : Participation.STARTED;
    heardFrom(gained || traffic.downloaded() > before || !isLive(now), now);
    return countsDownload(wasDownloading, event);
  }

  /** Takes a dynamic status, and says whether a download is to be counted. */
  public boolean report(DynamicReport report, boolean stream, Instant now) {
    boolean wasDownloading = isDownloading();
    boolean wasComplete = possession.isComplete();
    traffic.add(
        report.uploaded(),
        report.downloaded(),
        sinceLastReport(now),
        Duration.ofSeconds(intervalSeconds));
    boolean gained = possession.report(report, stream);
    if (possession.isComplete() != wasComplete) {
      participation = wasComplete ? Participation.STARTED : Participation.COMPLETED;
    }
    report.event().ifPresent(event -> participation = event);
    report.uploadConnections().ifPresent(count -> uploadConnections = count);
    report.downloadConnections().ifPresent(count -> downloadConnections = count);
    itemises |= report.transfers().stream().anyMatch(transfer -> !transfer.sent());
    heardFrom(gained || report.downloaded() > 0, now);
    return !stream && countsDownload(wasDownloading, report.event());
  }

  public void describe(Profile stated) {
    profile = stated.over(profile);
  }

  /** Keeps the record for a lease, within which a report is expected at each interval. */
  public void renew(Instant now, Duration interval, Duration period) {
    intervalSeconds = interval.toSeconds();
    lease = new Lease(now, period);
  }

  public void depart(Instant now) {
    lease = Lease.endedAt(now);
  }

  /**
   * Whether the peer's reports can disprove a sender's claim. They can if it lists the fragments
   * that it receives, or has downloaded nothing.
   */
  public boolean isWitness() {
    return itemises || traffic.downloaded() == 0;
  }

  public PeerKey key() {
    return key;
  }

  public boolean isLive(Instant now) {
    return lease.isLive(now);
  }

  public Instant expiresAt() {
    return lease.expiresAt();
  }

  /** Returns empty until the peer has reported. */
  public Optional<Pace> pace() {
    return reportedAt == null || progressedAt == null
        ? Optional.empty()
        : Optional.of(new Pace(reportedAt, progressedAt, intervalSeconds));
  }

  public Optional<Principal> registrant() {
    return Optional.ofNullable(registrant).map(Principal::new);
  }

  public ActivityRegistration registration() {
    return new ActivityRegistration(
        requireNonNullElse(type, ActivityRegistration.PEER),
        Optional.ofNullable(delegator).map(PeerId::new),
        Optional.ofNullable(publicKey).map(VerifyingKey::new));
  }

  public Participation participation() {
    return participation;
  }

  public Traffic traffic() {
    return traffic;
  }

  public Possession possession() {
    return possession;
  }

  public Optional<Profile> profile() {
    return profile.equals(Profile.UNSTATED) ? Optional.empty() : Optional.of(profile);
  }

  public Optional<Integer> uploadConnections() {
    return Optional.ofNullable(uploadConnections);
  }

  public Optional<Integer> downloadConnections() {
    return Optional.ofNullable(downloadConnections);
  }

  private boolean isDownloading() {
    return possession.left().isPresent() && !possession.isComplete();
  }

  // A client that quits on finishing, as aria2 does, may never name the event.
  private boolean countsDownload(boolean wasDownloading, Optional<Participation> event) {
    boolean finished =
        (wasDownloading && possession.isComplete())
            || event.equals(Optional.of(Participation.COMPLETED));
    boolean first = finished && !downloadCounted;
    downloadCounted |= finished;
    return first;
  }

  private void heardFrom(boolean progressed, Instant now) {
    reportedAt = now;
    if (progressed || progressedAt == null) {
      progressedAt = now;
    }
  }

  private Duration sinceLastReport(Instant now) {
    return reportedAt == null || now.isBefore(reportedAt)
        ? Duration.ZERO
        : Duration.between(reportedAt, now);
  }
}
