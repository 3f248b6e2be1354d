package org.skep.persistence.hybrid;

import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.access.SecretHashes;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.TextArrayConverter;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/**
 * A peer in a hybrid overlay. Its password authenticates it from its join until it leaves or
 * lapses.
 */
@Entity
@Table(name = "hybrid_member")
public class HybridMember {

  /**
   * What a peer says of itself. An empty field leaves its value unchanged.
   *
   * @param address for the real clients, the URL of the signalling relay
   */
  public record SelfDescription(
      Optional<String> address, Optional<String> displayName, Optional<String> publicKey) {}

  @EmbeddedId private PeerKey key;
  private String name;
  private long ticket;
  private String owner;

  @Column(name = "password_hash")
  private String passwordHash;

  @SuppressWarnings("UnusedVariable") // Evictions read it in SQL.
  @Embedded
  private AdmissionBasis basis;

  private String address = "";

  @SuppressWarnings("UnusedVariable") // The tree is read in SQL: this, and the last three.
  private String source;

  @Column(name = "display_name")
  private @Nullable String displayName;

  @Column(name = "public_key")
  private @Nullable String publicKey;

  @Embedded private Lease lease;

  @SuppressWarnings("UnusedVariable")
  @Convert(converter = TextArrayConverter.class)
  private List<String> links = List.of();

  @SuppressWarnings("UnusedVariable")
  @Column(name = "reported_at")
  private @Nullable Instant reportedAt;

  @SuppressWarnings("UnusedVariable")
  private @Nullable String offered;

  protected HybridMember() {}

  public HybridMember(
      PeerKey key, long ticket, Caller caller, Secret password, AdmissionBasis basis, Instant now) {
    this.key = key;
    this.name = PeerNames.of(key.peer()).value();
    this.ticket = ticket;
    this.owner = caller.principal().value();
    this.passwordHash = SecretHashes.salt(password);
    this.basis = basis.copy();
    this.source = caller.address().value();
    this.lease = Lease.endedAt(now);
  }

  public boolean hasPassword(Secret password) {
    return SecretHashes.matches(password, passwordHash);
  }

  /**
   * Requires the member's password and, if a user joined, that same user. An admin needs neither,
   * but a wrong password is refused from anybody.
   */
  public void requirePassword(Caller caller, Optional<Secret> password) {
    if (password.isPresent() ? !hasPassword(password.get()) : !caller.has(Role.ADMIN)) {
      throw HybridOverlay.forbidden("password: is not the one that this peer joined with");
    }
    if (owner().isUser()) {
      caller.requireControl(owner(), "a membership");
    }
  }

  public void describe(SelfDescription description) {
    description.address().ifPresent(stated -> address = stated);
    description.displayName().ifPresent(stated -> displayName = stated);
    description.publicKey().ifPresent(stated -> publicKey = stated);
  }

  public void renew(Instant now, Duration period) {
    lease = new Lease(now, period);
  }

  /** Takes the peer's primary paths, which are its links in the tree. */
  public void report(List<PeerId> primary, Instant now) {
    links = primary.stream().map(PeerId::value).distinct().toList();
    reportedAt = now;
    offered = null;
  }

  /**
   * Records the first entry point that the peer was offered. It is assumed to be linked there until
   * it reports.
   */
  public void sendTo(Optional<PeerId> entry) {
    offered = entry.map(PeerId::value).orElse(null);
  }

  public PeerKey key() {
    return key;
  }

  public PeerId id() {
    return key.peer();
  }

  public PeerId name() {
    return new PeerId(name);
  }

  public long ticket() {
    return ticket;
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public SelfDescription description() {
    return new SelfDescription(
        Optional.of(address), Optional.ofNullable(displayName), Optional.ofNullable(publicKey));
  }

  public Lease lease() {
    return lease;
  }
}
