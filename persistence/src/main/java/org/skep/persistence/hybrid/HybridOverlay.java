package org.skep.persistence.hybrid;

import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.TextArrayConverter;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/**
 * A hybrid overlay network. It lives until it is removed or its time is up, with or without peers.
 */
@Entity
@Table(name = "hybrid_overlay")
public class HybridOverlay {
  private static final Duration DEFAULT_LIFETIME = Duration.ofDays(1);
  private static final String ANYONE = "*";

  @Id private String id;

  @Column(insertable = false, updatable = false)
  private long position;

  @Embedded private HybridOwnership ownership;
  @Embedded private HybridParameters parameters;
  private String title = "";
  private String description = "";

  @Column(name = "folded_title")
  @SuppressWarnings("UnusedVariable") // Searched in SQL, like the next.
  private String foldedTitle = "";

  @Column(name = "folded_description")
  @SuppressWarnings("UnusedVariable")
  private String foldedDescription = "";

  @Column(name = "transmit_policy")
  private @Nullable String transmitPolicy;

  @Embedded private AccessRule access = AccessRule.open();

  @Convert(converter = TextArrayConverter.class)
  @Column(name = "blocked_names")
  private List<String> blocked = List.of();

  @Convert(converter = TextArrayConverter.class)
  @Column(name = "source_names")
  private List<String> sources = List.of(ANYONE);

  @Column(name = "last_ticket")
  private long lastTicket;

  @Column(name = "starts_at")
  private Instant startsAt;

  @Embedded private Lease lifetime;

  protected HybridOverlay() {}

  public HybridOverlay(
      HybridOwnership ownership, HybridParameters parameters, HybridChange creation, Instant now) {
    if (creation.title().isEmpty()) {
      throw Refusal.missing("title");
    }
    this.id = UUID.randomUUID().toString();
    this.ownership = ownership;
    this.parameters = parameters;
    this.startsAt = now;
    Instant start = creation.times().start().filter(now::isBefore).orElse(now);
    this.lifetime = new Lease(start, DEFAULT_LIFETIME);
    apply(creation, now);
    if (creation.access().closed().equals(Optional.of(false))) {
      // Table 6-3: a key and a list count only in a closed overlay.
      access = AccessRule.open();
    }
  }

  public void apply(HybridChange change, Instant now) {
    change.title().ifPresent(stated -> title = stated);
    change.description().ifPresent(stated -> description = stated);
    foldedTitle = Text.fold(title);
    foldedDescription = Text.fold(description);
    change.transmitPolicy().ifPresent(stated -> transmitPolicy = stated);
    change.sources().ifPresent(names -> sources = texts(names));
    change.access().blocked().ifPresent(names -> blocked = texts(names));
    access = accessAfter(change.access());
    schedule(change.times(), now);
  }

  public void handOver(HybridOwnership successor) {
    ownership = successor;
  }

  /** Admits a new peer, or refuses it. A privileged admission is not revoked by any later list. */
  public AdmissionBasis admit(Caller caller, PeerId peer, HybridKeys keys, Instant now) {
    PeerId name = PeerNames.of(peer);
    if (blocks(name)) {
      throw forbidden("peer-id: " + Text.quote(name) + " is blocked");
    }
    if (now.isBefore(startsAt)) {
      throw new Refusal(
          Refusal.Kind.UNAUTHENTICATED, "this overlay does not start until " + startsAt);
    }
    AdmissionBasis own =
        caller.speaksFor(name) ? AdmissionBasis.as(name) : AdmissionBasis.of(caller);
    Optional<AdmissionBasis> byList =
        access.basisByList(caller, name).filter(unused -> caller.speaksFor(name));
    if (keys.access().filter(access::accepts).isPresent()) {
      return AdmissionBasis.privileged();
    }
    // Some clients send an access key whether or not there is one.
    if (access.hasKey() && keys.access().isPresent() && byList.isEmpty()) {
      throw forbidden("access_key: is not this overlay's key");
    }
    if (keys.admin().filter(ownership::accepts).isPresent()) {
      return AdmissionBasis.privileged();
    }
    if (access.isClosed() && byList.isEmpty()) {
      throw forbidden("this overlay is closed: it needs its access_key, or a name on its peerlist");
    }
    return byList.orElse(own);
  }

  /** Tickets rise, and none is given twice. */
  public long drawTicket() {
    return ++lastTicket;
  }

  public boolean blocks(PeerId name) {
    return blocked.contains(name.value());
  }

  public boolean isLive(Instant now) {
    return lifetime.isLive(now);
  }

  public OverlayId id() {
    return new OverlayId(id);
  }

  public long position() {
    return position;
  }

  public HybridOwnership ownership() {
    return ownership;
  }

  public HybridParameters parameters() {
    return parameters;
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  public Optional<String> transmitPolicy() {
    return Optional.ofNullable(transmitPolicy);
  }

  public AccessRule access() {
    return access;
  }

  public List<PeerId> blocked() {
    return blocked.stream().map(PeerId::new).toList();
  }

  public List<PeerId> sources() {
    return sources.stream().map(PeerId::new).toList();
  }

  public Instant startsAt() {
    return startsAt;
  }

  public Lease lifetime() {
    return lifetime;
  }

  static Refusal forbidden(String reason) {
    return new Refusal(Refusal.Kind.FORBIDDEN, reason);
  }

  /**
   * A new list closes an open overlay. A closed overlay opens only if the change says so
   * explicitly.
   */
  private AccessRule accessAfter(HybridChange.Access change) {
    boolean newList =
        change
            .listed()
            .filter(names -> !names.isEmpty() && !names.equals(access.listed()))
            .isPresent();
    boolean closed =
        newList || change.closed().orElse(access.isClosed() || change.key().isPresent());
    return closed ? access.closedTo(change.key(), change.listed()) : AccessRule.open();
  }

  private void schedule(HybridChange.Times times, Instant now) {
    times.start().ifPresent(start -> startsAt = start);
    times.lifetime().ifPresent(period -> lifetime = new Lease(now, period));
    times.end().ifPresent(end -> lifetime = new Lease(now, Duration.between(now, end)));
    if (!lifetime.isLive(now) || !lifetime.isLive(startsAt)) {
      throw Refusal.invalid("end-datetime", "must lie in the future, and after start-datetime");
    }
  }

  private static List<String> texts(List<PeerId> names) {
    return names.stream().map(PeerId::value).distinct().toList();
  }
}
