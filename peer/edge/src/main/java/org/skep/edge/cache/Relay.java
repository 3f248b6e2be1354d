package org.skep.edge.cache;

import java.io.IOException;
import java.util.Optional;
import org.skep.edge.relay.RelayInstance;
import org.skep.edge.relay.RelayServer;
import org.skep.engine.limit.Allowance;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/** A public port that is forwarded to a peer behind NAT. */
record Relay(RelayInstance instance, IpAddress host) implements Workload {

  /** After a restart only the same port will do, since peers have been told of it. */
  static Relay open(EdgeServices edge, ReservationFiles.Saved saved, Allowance allowance)
      throws IOException {
    RelayServer server = edge.relays().get();
    Ports.Binder<RelayInstance> binder =
        port -> server.open(port, saved.booked().secret(), allowance);
    Port earlier = saved.port();
    return new Relay(
        earlier == null ? edge.ports().bind(null, binder) : binder.bind(earlier),
        edge.advertised());
  }

  NetworkAddress address() {
    return new NetworkAddress(host.value(), instance.port());
  }

  @Override
  public Optional<Port> port() {
    return Optional.of(instance.port());
  }

  @Override
  public Optional<Secret> linkAddress() {
    return Optional.of(instance.link(host.value()));
  }

  @Override
  public void end() {
    instance.close();
  }

  @Override
  public void suspend() {
    instance.close();
  }
}
