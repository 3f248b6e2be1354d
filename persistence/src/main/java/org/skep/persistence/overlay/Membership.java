package org.skep.persistence.overlay;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.ColumnArrays;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Row;
import org.skep.vocabulary.ContentId;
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
public class Membership {

  /** The protocol that a member speaks. */
  public enum Protocol {
    OMP,
    BITTORRENT
  }

  /** What an OMP peer says of itself. An empty field leaves its value unchanged. */
  public record Statement(
      Optional<IpAddress> address,
      Optional<Port> port,
      Optional<Boolean> isPublic,
      Optional<VerifyingKey> publicKey) {}

  private final PeerKey key;
  private final Protocol protocol;
  private final String owner;
  private final AdmissionBasis basis;
  private String address;
  private @Nullable Integer port;
  private @Nullable Boolean isPublic;
  private @Nullable String claimedFrom;
  private @Nullable String otherAddress;
  private @Nullable Integer otherPort;
  private @Nullable Instant otherUntil;
  private @Nullable String publicKey;
  private final @Nullable Integer serviceClass;
  private @Nullable Integer edgeLevel;
  private final Instant joinedAt;
  private Lease lease;

  public Membership(Row row) throws SQLException {
    key = new PeerKey(row);
    protocol = Protocol.valueOf(row.text("door"));
    owner = row.text("owner");
    basis = new AdmissionBasis(row);
    address = row.text("address");
    port = row.optionalInt("port").orElse(null);
    isPublic = row.optionalFlag("is_public").orElse(null);
    claimedFrom = row.optionalText("claimed_from").orElse(null);
    otherAddress = row.optionalText("other_address").orElse(null);
    otherPort = row.optionalInt("other_port").orElse(null);
    otherUntil = row.optionalInstant("other_until").orElse(null);
    publicKey = row.optionalText("public_key").orElse(null);
    serviceClass = row.optionalInt("service_class").orElse(null);
    edgeLevel = row.optionalInt("edge_level").orElse(null);
    joinedAt = row.instant("joined_at");
    lease = new Lease(row);
  }

  /** Creates a membership, which is not live until it has been renewed. */
  public Membership(
      PeerKey key,
      Protocol protocol,
      Principal owner,
      AdmissionBasis basis,
      Caller caller,
      Instant now) {
    this.key = key;
    this.protocol = protocol;
    this.owner = owner.value();
    this.basis = basis.copy();
    this.address = caller.address().value();
    this.serviceClass = caller.serviceClass().orElse(null);
    this.joinedAt = now;
    this.lease = Lease.endedAt(now);
  }

  public void writeTo(ColumnArrays row) {
    key.writeTo(row);
    basis.writeTo(row);
    lease.writeTo(row);
    row.text("door", protocol.name())
        .text("owner", owner)
        .text("address", address)
        .number("port", port)
        .flag("is_public", isPublic)
        .text("claimed_from", claimedFrom)
        .text("other_address", otherAddress)
        .number("other_port", otherPort)
        .instant("other_until", otherUntil)
        .text("public_key", publicKey)
        .number("service_class", serviceClass)
        .number("edge_level", edgeLevel)
        .instant("joined_at", joinedAt);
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
   * Applies what an OMP peer says. If an anonymous peer states an address other than its own, that
   * address is listed only to callers at its real address. Otherwise anyone could point a whole
   * swarm at a victim.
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

  /** Makes this member the virtual peer of a reservation, on an edge of that level. */
  public void markVirtual(int level) {
    edgeLevel = level;
  }

  public boolean isVirtual() {
    return edgeLevel != null;
  }

  /**
   * Records the endpoint that an announce came from. A dual-stack client announces once for each
   * address family (BEP 7).
   */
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

  public Protocol protocol() {
    return protocol;
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public AdmissionBasis basis() {
    return basis;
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

  /**
   * Returns the address that the request really came from, if the member's stated address is
   * unverified.
   */
  public Optional<IpAddress> claimedFrom() {
    return Optional.ofNullable(claimedFrom).map(IpAddress::new);
  }

  public Optional<Integer> serviceClass() {
    return Optional.ofNullable(serviceClass);
  }

  /** Returns the level of a virtual peer's edge, and zero for any other member. */
  public int edgeLevel() {
    return requireNonNullElse(edgeLevel, 0);
  }

  /**
   * Whether it is known to be at the address. An unbelieved claim counts for where it came from.
   */
  public boolean isAt(IpAddress place) {
    return claimedFrom != null
        ? claimedFrom.equals(place.value())
        : address.equals(place.value()) || place.value().equals(otherAddress);
  }

  /** Anyone may join an open overlay, so there a member must have shown the entry's own key. */
  public boolean hasShownKeyOf(ContentId entry) {
    return protocol == Protocol.BITTORRENT || basis.covers(entry);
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
