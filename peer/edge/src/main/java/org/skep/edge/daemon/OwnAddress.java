package org.skep.edge.daemon;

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

/** Works out the address at which others reach an edge. */
public final class OwnAddress {
  private OwnAddress() {}

  /** The bind address; for a wildcard, the one that faces the server, else the machine's first. */
  public static IpAddress of(InetAddress bind, URI server) throws IOException {
    if (!bind.isAnyLocalAddress()) {
      return IpAddress.of(bind);
    }
    InetAddress facing;
    // Connecting a datagram socket looks up the route, and sends nothing.
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(new InetSocketAddress(server.getHost(), 9));
      facing = socket.getLocalAddress();
    }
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
