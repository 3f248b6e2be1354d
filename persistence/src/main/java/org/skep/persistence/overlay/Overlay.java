package org.skep.persistence.overlay;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/** An overlay network (X.609.5). It lives until its owner terminates it. */
@Entity
@Table(name = "overlay")
public class Overlay {

  /**
   * The fields of a creation or an update. An empty field leaves its value unchanged.
   *
   * @param ownerLabel the protocol's {@code owner-id}: a label that grants nothing
   */
  public record Change(
      Optional<Long> version,
      Optional<PeerId> ownerLabel,
      Optional<String> indexUrl,
      Optional<Duration> lease,
      Optional<Boolean> activityEnabled,
      Optional<Duration> reportInterval,
      AccessRule.Change access) {}

  @Id private String id;

  @Column(insertable = false, updatable = false)
  private long position;

  private long version;
  private String owner;

  @Column(name = "owner_label")
  private String ownerLabel;

  @Column(name = "index_url")
  private @Nullable String indexUrl;

  @Column(name = "lease_seconds")
  private long leaseSeconds;

  @Column(name = "activity_enabled")
  private boolean activityEnabled;

  @Column(name = "report_interval_seconds")
  private long reportIntervalSeconds;

  @Embedded private AccessRule access;

  @Column(name = "created_at")
  private Instant createdAt;

  protected Overlay() {}

  /** The durations apply where the creation names none. */
  public Overlay(
      Caller creator, Change creation, Duration lease, Duration reportInterval, Instant now) {
    this.id = UUID.randomUUID().toString();
    this.version = 1;
    this.owner = creator.principal().value();
    this.ownerLabel =
        creation
            .ownerLabel()
            .map(PeerId::value)
            .or(() -> creator.name().map(UserName::value))
            .orElseThrow(() -> Refusal.missing("owner-id"));
    this.leaseSeconds = lease.toSeconds();
    this.reportIntervalSeconds = reportInterval.toSeconds();
    this.access = AccessRule.open();
    this.createdAt = now;
    apply(creation);
  }

  public void update(Change change) {
    long next = version + 1;
    long named = change.version().orElse(next);
    if (named != next) {
      throw Refusal.conflict("version: the next one is %d, but this is %d".formatted(next, named));
    }
    apply(change);
    version = next;
  }

  /**
   * Turns activity reports on or off for PAMP's registration messages, which do not raise the
   * version.
   */
  public void switchActivity(boolean enabled) {
    activityEnabled = enabled;
  }

  /** Lets a peer join under the id, or refuses it. Not even the owner is exempt. */
  public AdmissionBasis admit(Caller caller, PeerId peer, Optional<Secret> key) {
    if (access.mode() == AccessRule.Mode.KEYED) {
      checkKey(key.orElseThrow(() -> keyRefusal("is required to join this overlay")));
    }
    if (access.mode() == AccessRule.Mode.LISTED) {
      return basisOnList(caller, peer)
          .orElseThrow(
              () ->
                  caller.denied(
                      "peer_id: this overlay admits only the ids on its list, each with its own credentials"));
    }
    // The id is recorded as the basis only if the caller has proved it. Otherwise a later list that
    // names the id would keep an impostor in.
    return caller.speaksFor(peer) ? AdmissionBasis.as(peer) : AdmissionBasis.of(caller);
  }

  /** Refuses a key that is not this overlay's, if it has one. */
  public void checkKey(Secret key) {
    if (access.mode() == AccessRule.Mode.KEYED && !access.accepts(key)) {
      throw keyRefusal("is not this overlay's key");
    }
  }

  public OverlayId id() {
    return new OverlayId(id);
  }

  public long position() {
    return position;
  }

  public long version() {
    return version;
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public PeerId ownerLabel() {
    return new PeerId(ownerLabel);
  }

  public Optional<String> indexUrl() {
    return Optional.ofNullable(indexUrl);
  }

  /** How long a membership lives without renewal. */
  public Duration lease() {
    return Duration.ofSeconds(leaseSeconds);
  }

  public boolean isActivityEnabled() {
    return activityEnabled;
  }

  public Duration reportInterval() {
    return Duration.ofSeconds(reportIntervalSeconds);
  }

  public AccessRule access() {
    return access;
  }

  public Instant createdAt() {
    return createdAt;
  }

  /** A listed user joins under their name, or from many machines under ids that begin with it. */
  private Optional<AdmissionBasis> basisOnList(Caller caller, PeerId peer) {
    Optional<AdmissionBasis> own =
        access.basisByList(caller, peer).filter(unused -> caller.speaksFor(peer));
    return own.isPresent() || access.listed().contains(peer)
        ? own
        : caller.name().filter(peer::isMachineOf).flatMap(name -> access.basisByList(caller, name));
  }

  private void apply(Change change) {
    access = access.with(change.access(), "auth.auth-key");
    change.ownerLabel().ifPresent(label -> ownerLabel = label.value());
    change.indexUrl().ifPresent(url -> indexUrl = url);
    change.lease().ifPresent(lease -> leaseSeconds = lease.toSeconds());
    change.activityEnabled().ifPresent(enabled -> activityEnabled = enabled);
    change.reportInterval().ifPresent(interval -> reportIntervalSeconds = interval.toSeconds());
  }

  private static Refusal keyRefusal(String cause) {
    return new Refusal(Refusal.Kind.UNAUTHENTICATED, "auth_info.auth-key: " + cause);
  }
}
