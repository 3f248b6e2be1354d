package org.skep.edge.daemon;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.skep.edge.cache.EdgeServices;
import org.skep.edge.cache.Ports;
import org.skep.edge.relay.RelayServer;

/** The relay's SSH server. An edge that is never asked for a relay never opens its port. */
final class LazyRelay implements EdgeServices.Relays, AutoCloseable {
  private final EdgeSettings settings;
  private final EdgeFolder folder;
  private @Nullable RelayServer server;

  LazyRelay(EdgeSettings settings, EdgeFolder folder) {
    this.settings = settings;
    this.folder = folder;
  }

  @Override
  public synchronized RelayServer get() throws IOException {
    if (server == null) {
      Ports.Binder<RelayServer> binder =
          port ->
              RelayServer.start(
                  folder.root(), new InetSocketAddress(settings.bind(), port.value()));
      server =
          settings.relayPort().isPresent()
              ? binder.bind(settings.relayPort().get())
              : settings.peerPorts().bind(folder.self().relayPort(), binder);
    }
    folder.rememberRelayPort(server.port());
    return server;
  }

  @Override
  public synchronized void close() throws IOException {
    if (server != null) {
      server.close();
    }
  }
}
