package org.skep.engine.net;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.IpAddress;

/** Works out the address at which others reach this machine. */
public final class OwnAddress {
  private static final int DISCARD_PORT = 9;

  private OwnAddress() {}

  /** The address from which this machine calls the server. */
  public static InetAddress facing(URI server) throws IOException {
    // Connecting a datagram socket looks up the route, and sends nothing.
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(new InetSocketAddress(InetAddress.getByName(server.getHost()), DISCARD_PORT));
      return socket.getLocalAddress();
    }
  }

  /**
   * The address to advertise for a listener. For a wildcard it is the one that faces the server, or
   * the machine's first outward address if the server is reached over loopback.
   */
  public static IpAddress of(InetAddress bind, URI server) throws IOException {
    if (!bind.isAnyLocalAddress()) {
      return IpAddress.of(bind);
    }
    InetAddress facing = facing(server);
    return IpAddress.of(facing.isLoopbackAddress() ? firstOutward().orElse(facing) : facing);
  }

  private static Optional<InetAddress> firstOutward() throws SocketException {
    List<InetAddress> addresses = new ArrayList<>();
    for (NetworkInterface each :
        NetworkInterface.networkInterfaces()
            .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
            .toList()) {
      if (each.isUp() && !each.isLoopback()) {
        each.inetAddresses()
            .filter(address -> !address.isLinkLocalAddress())
            .forEach(addresses::add);
      }
    }
    return addresses.stream()
        .min(Comparator.comparing(address -> !(address instanceof Inet4Address)));
  }
}
