package org.skep.server;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.UnknownHostException;

/** Where a server listens. */
public record ListenAddress(InetAddress address, int port) {
  static ListenAddress of(String bind, int port) {
    if (port < 1 || port > 65_535) {
      throw new Failure("--port must be from 1 to 65535, not " + port);
    }
    try {
      return new ListenAddress(InetAddress.getAllByName(bind)[0], port);
    } catch (UnknownHostException e) {
      throw new Failure("--bind must be an address of this machine, not '" + bind + "'");
    }
  }

  public static ListenAddress freeOnLoopback() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (ServerSocket socket = new ServerSocket(0, 1, loopback)) {
      return new ListenAddress(loopback, socket.getLocalPort());
    }
  }

  void requireFree() {
    try (ServerSocket socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(address, port));
    } catch (IOException e) {
      throw new Failure(
          "cannot listen on port %d of %s: %s; choose another with --port or --bind"
              .formatted(port, address.getHostAddress(), e.getMessage()));
    }
  }

  /** How a client on this machine reaches the server. */
  public URI url() {
    String host = address.getHostAddress();
    if (address instanceof Inet6Address) {
      host =
          address.isAnyLocalAddress() || address.isLoopbackAddress() ? "[::1]" : "[" + host + "]";
    } else if (address.isAnyLocalAddress()) {
      host = "127.0.0.1";
    }
    return URI.create("http://" + host + ":" + port);
  }
}
