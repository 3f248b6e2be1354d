package org.skep.persistence.reservation;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.UserName;

/** Who wants a reservation, and where. Immutable. */
@Embeddable
public class Requester {
  private static final Principal SERVER = new Principal("server");

  private String owner;

  @Column(name = "requester_peer_id")
  private @Nullable String peer;

  @Column(name = "requester_address")
  private @Nullable String address;

  @Column(name = "wanted_site")
  private @Nullable String site;

  @Column(name = "wanted_edge")
  private @Nullable String edge;

  @Column(name = "notification_address")
  private @Nullable String notification;

  /** The place that a request insists on, if any. */
  public record Pin(Optional<SiteName> site, Optional<ResourceId> edge) {
    public static final Pin ANYWHERE = new Pin(Optional.empty(), Optional.empty());
  }

  protected Requester() {}

  private Requester(Principal owner, Pin pin) {
    this.owner = owner.value();
    this.site = pin.site().map(SiteName::value).orElse(null);
    this.edge = pin.edge().map(ResourceId::value).orElse(null);
  }

  public static Requester of(
      Caller caller, Optional<PeerId> peer, Pin pin, Optional<URI> notification) {
    Requester requester = new Requester(caller.principal(), pin);
    requester.peer =
        peer.map(PeerId::value).or(() -> caller.name().map(UserName::value)).orElse(null);
    requester.address = caller.address().value();
    requester.notification = notification.map(URI::toString).orElse(null);
    return requester;
  }

  /** Returns the requester of a reservation that the server decided on by itself. */
  public static Requester server(Pin pin) {
    return new Requester(SERVER, pin);
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public Optional<PeerId> peer() {
    return Optional.ofNullable(peer).map(PeerId::new);
  }

  public Optional<IpAddress> address() {
    return Optional.ofNullable(address).map(IpAddress::new);
  }

  public Pin pin() {
    return new Pin(
        Optional.ofNullable(site).map(SiteName::new),
        Optional.ofNullable(edge).map(ResourceId::new));
  }

  public Optional<URI> notification() {
    return Optional.ofNullable(notification).map(URI::create);
  }
}
