package org.skep.edge.relay;

import io.netty.channel.socket.SocketChannel;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Remembers where each of a tunnel's visitors came from. The local port sees them all come from its
 * own machine, which must not be taken for their address.
 */
public final class Visitors {
  private final Map<SocketAddress, InetSocketAddress> origins = new ConcurrentHashMap<>();

  /** The real source of a connection to the local port, which is its own if it was not relayed. */
  public InetSocketAddress originOf(InetSocketAddress apparent) {
    return origins.getOrDefault(apparent, apparent);
  }

  /** Call it before the connection carries a byte. */
  void add(SocketChannel toLocalPort, InetSocketAddress origin) {
    SocketAddress apparent = toLocalPort.localAddress();
    origins.put(apparent, origin);
    toLocalPort.closeFuture().addListener(closed -> origins.remove(apparent, origin));
  }
}
