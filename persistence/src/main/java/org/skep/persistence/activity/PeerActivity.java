package org.skep.persistence.activity;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.VerifyingKey;

/** One peer's activity in one overlay, from PAMP reports or from BitTorrent announces. */
@Entity
@Table(name = "peer_activity")
public class PeerActivity {
  @EmbeddedId private PeerKey key;
  private @Nullable String registrant;

  @Column(name = "peer_type")
  private @Nullable String type;

  @Column(name = "delegation_id")
  private @Nullable String delegator;

  @Column(name = "public_key")
  private @Nullable String publicKey;

  @Enumerated(EnumType.STRING)
  private Participation participation = Participation.STARTED;

  @Embedded private Traffic traffic = new Traffic();
  @Embedded private Possession possession = new Possession();
  @Embedded private @Nullable Profile profile;

  @Column(name = "upload_connections")
  private @Nullable Integer uploadConnections;

  @Column(name = "download_connections")
  private @Nullable Integer downloadConnections;

  private boolean itemises;

  @Column(name = "download_counted")
  private boolean downloadCounted;

  @Column(name = "interval_seconds")
  private long intervalSeconds;

  @Column(name = "reported_at")
  private @Nullable Instant reportedAt;

  @Column(name = "progressed_at")
  private @Nullable Instant progressedAt;

  @Embedded private Lease lease;

  protected PeerActivity() {}

  public PeerActivity(PeerKey key, Instant now) {
    this.key = key;
    this.lease = Lease.endedAt(now);
  }

  /** Begins anew under a registration, and returns the traffic that the record had before. */
  public Traffic register(Principal owner, Registration registration) {
    registrant = owner.value();
    type = registration.type();
    delegator = registration.delegator().map(PeerId::value).orElse(null);
    publicKey = registration.publicKey().map(VerifyingKey::value).orElse(null);
    participation = Participation.STARTED;
    possession = new Possession();
    profile = null;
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
    traffic.add(totals, starting, sinceLastReport(now));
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
    traffic.add(report.uploaded(), report.downloaded(), sinceLastReport(now));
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
    profile = profile == null ? stated : stated.over(profile);
  }

  /** Keeps the record for a lease, within which a report is expected at each interval. */
  public void renew(Instant now, Duration interval, Duration period) {
    intervalSeconds = interval.toSeconds();
    lease = new Lease(now, period);
  }

  public void depart(Instant now) {
    lease = Lease.endedAt(now);
  }

  /** Whether its silence about a fragment is evidence that it never got it. */
  public boolean isWitness() {
    return itemises || traffic.downloaded() == 0;
  }

  public PeerKey key() {
    return key;
  }

  public boolean isLive(Instant now) {
    return lease.isLive(now);
  }

  public Optional<Principal> registrant() {
    return Optional.ofNullable(registrant).map(Principal::new);
  }

  public Registration registration() {
    return new Registration(
        requireNonNullElse(type, Registration.PEER),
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
    return Optional.ofNullable(profile);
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

  /** At least one interval, so that two reports in quick succession make no wild rate. */
  private Duration sinceLastReport(Instant now) {
    long seconds = reportedAt == null ? 0 : Duration.between(reportedAt, now).toSeconds();
    return Duration.ofSeconds(Math.max(seconds, intervalSeconds));
  }
}
