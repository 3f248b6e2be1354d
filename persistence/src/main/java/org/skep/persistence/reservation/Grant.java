package org.skep.persistence.reservation;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/** What an edge gave for a reservation. Immutable. */
@Embeddable
public class Grant {
  @Column(name = "edge_id")
  private String edge;

  @Column(name = "instance_id")
  private String instance;

  private @Nullable String link;

  @Column(name = "relay_address")
  private @Nullable String relayHost;

  @Column(name = "relay_port")
  private @Nullable Integer relayPort;

  /** The public address of a relay. A third party's relay may give a host name. */
  public record Relay(String host, Port port) {}

  protected Grant() {}

  public Grant(ResourceId edge, InstanceId instance, Optional<Secret> link, Optional<Relay> relay) {
    this.edge = edge.value();
    this.instance = instance.value();
    this.link = link.map(Secret::value).orElse(null);
    this.relayHost = relay.map(Relay::host).orElse(null);
    this.relayPort = relay.map(side -> side.port().value()).orElse(null);
  }

  public ResourceId edge() {
    return new ResourceId(edge);
  }

  public InstanceId instance() {
    return new InstanceId(instance);
  }

  /** Whoever has the link can use the reservation. */
  public Optional<Secret> link() {
    return Optional.ofNullable(link).map(Secret::new);
  }

  public Optional<Relay> relay() {
    return relayHost == null || relayPort == null
        ? Optional.empty()
        : Optional.of(new Relay(relayHost, new Port(relayPort)));
  }
}
