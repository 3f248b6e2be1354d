package org.skep.server;

import java.io.IOException;
import java.net.BindException;
import java.net.HttpURLConnection;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.concurrent.ThreadLocalRandom;

/** Where a server listens. */
public record ListenAddress(InetAddress address, int port) {
  private static final int PROBE_MILLIS = 10_000;

  static ListenAddress of(String bind, int port) {
    if (port < 1 || port > 65_535) {
      throw new LaunchFailure("--port must be from 1 to 65535, not " + port);
    }
    try {
      return new ListenAddress(InetAddress.getAllByName(bind)[0], port);
    } catch (UnknownHostException e) {
      throw new LaunchFailure("--bind must be an address of this machine, not '" + bind + "'");
    }
  }

  /**
   * Returns a free port below the ephemeral range. An outgoing connection could take an ephemeral
   * port before the server binds it.
   */
  public static ListenAddress freeOnLoopback() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    for (int attempt = 1; ; attempt++) {
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_768);
      try (ServerSocket socket = new ServerSocket(port, 1, loopback)) {
        return new ListenAddress(loopback, socket.getLocalPort());
      } catch (BindException taken) {
        if (attempt == 100) {
          throw taken;
        }
      }
    }
  }

  void requireFree() {
    try (ServerSocket socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(address, port));
    } catch (IOException e) {
      throw new LaunchFailure(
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

  /** Whether the server there answers a GET with 200. */
  boolean answers(String path) throws IOException {
    HttpURLConnection probe =
        (HttpURLConnection) url().resolve(path).toURL().openConnection(Proxy.NO_PROXY);
    probe.setConnectTimeout(PROBE_MILLIS);
    probe.setReadTimeout(PROBE_MILLIS);
    try {
      return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
    } catch (IOException e) {
      return false;
    } finally {
      probe.disconnect();
    }
  }
}
