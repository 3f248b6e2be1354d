package org.skep.persistence.overlay;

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
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Pass;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * A peer's place in an overlay. It begins with a join or a first announce, lives while it is
 * renewed, and ends when the peer leaves, lapses or is shut out.
 */
@Entity
@Table(name = "membership")
public class Membership {

  /** The protocol that a member speaks. */
  public enum Door {
    OMP,
    BITTORRENT
  }

  /** What an OMP peer says of itself. What is empty keeps its value. */
  public record Statement(
      Optional<IpAddress> address,
      Optional<Port> port,
      Optional<Boolean> isPublic,
      Optional<VerifyingKey> publicKey) {}

  @EmbeddedId private PeerKey key;

  @Enumerated(EnumType.STRING)
  private Door door;

  private String owner;
  @Embedded private Pass pass;
  private String address;
  private @Nullable Integer port;

  @Column(name = "is_public")
  private @Nullable Boolean isPublic;

  @Column(name = "claimed_from")
  private @Nullable String claimedFrom;

  @Column(name = "other_address")
  private @Nullable String otherAddress;

  @Column(name = "other_port")
  private @Nullable Integer otherPort;

  @Column(name = "other_until")
  private @Nullable Instant otherUntil;

  @Column(name = "public_key")
  private @Nullable String publicKey;

  @Column(name = "service_class")
  private @Nullable Integer serviceClass;

  @Column(name = "edge_level")
  private @Nullable Integer edgeLevel;

  @Column(name = "joined_at")
  private Instant joinedAt;

  @Embedded private Lease lease;

  protected Membership() {}

  /** A membership that is live once it has been renewed. */
  public Membership(
      PeerKey key, Door door, Principal owner, Pass pass, Caller caller, Instant now) {
    this.key = key;
    this.door = door;
    this.owner = owner.value();
    this.pass = pass.copy();
    this.address = caller.address().value();
    this.serviceClass = caller.serviceClass().orElse(null);
    this.joinedAt = now;
    this.lease = Lease.endedAt(now);
  }

  public static Membership requireLive(Optional<Membership> found, PeerKey key, Instant now) {
    return found
        .filter(member -> member.isLive(now))
        .orElseThrow(() -> Refusal.notFound("peer", key.peer()));
  }

  public void renew(Instant now, Duration period) {
    lease = new Lease(now, period);
  }

  /**
   * Takes what an OMP peer says. A stranger's word for another address is passed on only to its
   * neighbours, or anyone could point a whole swarm at a victim.
   */
  public void describe(Statement statement, Caller caller) {
    statement
        .address()
        .ifPresent(
            stated -> {
              address = stated.value();
              boolean believed = caller.isBelieved() || stated.equals(caller.address());
              claimedFrom = believed ? null : caller.address().value();
            });
    statement.port().ifPresent(stated -> port = stated.value());
    statement.isPublic().ifPresent(stated -> isPublic = stated);
    statement.publicKey().ifPresent(stated -> publicKey = stated.value());
  }

  /** Makes it the virtual peer of a reservation, on an edge of that level. */
  public void standFor(int level) {
    edgeLevel = level;
  }

  public boolean isVirtual() {
    return edgeLevel != null;
  }

  /** Takes where an announce came from. A dual-stack client announces once a family (BEP 7). */
  public void seenAt(Endpoint endpoint) {
    if (port != null && endpoint.address().isV6() != address().isV6()) {
      otherAddress = address;
      otherPort = port;
      otherUntil = lease.expiresAt();
    }
    address = endpoint.address().value();
    port = endpoint.port().value();
  }

  public PeerKey key() {
    return key;
  }

  public Door door() {
    return door;
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public Pass pass() {
    return pass;
  }

  public IpAddress address() {
    return new IpAddress(address);
  }

  public boolean isLive(Instant now) {
    return lease.isLive(now);
  }

  public Instant expiresAt() {
    return lease.expiresAt();
  }

  public Optional<VerifyingKey> publicKey() {
    return Optional.ofNullable(publicKey).map(VerifyingKey::new);
  }

  public boolean isListedTo(Caller caller) {
    return claimedFrom == null
        || claimedFrom.equals(caller.address().value())
        || caller.has(Role.VIEWER);
  }

  public Contact contact(Instant now) {
    Optional<Endpoint> other =
        otherAddress != null && otherPort != null && otherUntil != null && otherUntil.isAfter(now)
            ? Optional.of(new Endpoint(new IpAddress(otherAddress), new Port(otherPort)))
            : Optional.empty();
    return new Contact(
        key.peer(),
        address(),
        Optional.ofNullable(port).map(Port::new),
        Optional.ofNullable(isPublic),
        other);
  }
}
