package org.skep.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.skep.harness.Programs;

/**
 * A headquarters or a branch of a {@link RoutedNetwork}. Its switch is a bridge in the router's
 * namespace. Its link is a pair of devices there: {@code downN} is the site's gateway, and {@code
 * upN} is a port of the switch.
 */
public final class NetworkSite {
  private static final int GATEWAY = 254;
  private static final int SMALLEST_BURST_BYTES = 16 << 10;

  private final Namespace router;
  private final String name;
  private final int number;
  private final List<Namespace> machines = new ArrayList<>();

  private NetworkSite(Namespace router, String name, int number) {
    this.router = router;
    this.name = name;
    this.number = number;
  }

  static NetworkSite attach(Namespace router, String name, int number)
      throws IOException, InterruptedException {
    NetworkSite site = new NetworkSite(router, name, number);
    // With one segment to a packet, the counters include each frame's headers, as a wire's would.
    router.configure(
        """
        ip link add name switch%1$d type bridge
        ip link add name down%1$d type veth peer name up%1$d
        ip address add %2$s/24 dev down%1$d
        ip link set dev down%1$d gso_max_segs 1 up
        ip link set dev up%1$d gso_max_segs 1 master switch%1$d up
        ip link set dev switch%1$d up"""
            .formatted(number, site.address(GATEWAY)));
    return site;
  }

  public String name() {
    return name;
  }

  public String subnet() {
    return address(0) + "/24";
  }

  /** The first machine's address ends in 1, the second's in 2, and so on. */
  public Machine addMachine() throws IOException, InterruptedException {
    return addMachine(machines.size() + 1);
  }

  /** A machine whose address ends in this number, which no other machine of the site may have. */
  public Machine addMachine(int host) throws IOException, InterruptedException {
    Namespace namespace = router.sibling();
    machines.add(namespace);
    router.configure(
        """
        ip link add name port%1$d-%2$d type veth peer name eth0 netns %3$d
        ip link set dev port%1$d-%2$d master switch%1$d up"""
            .formatted(number, host, namespace.holder().pid()));
    namespace.configure(
        """
        ip link set dev lo up
        ip address add %s/24 dev eth0
        ip link set dev eth0 up
        ip route add default via %s"""
            .formatted(address(host), address(GATEWAY)));
    return new Machine(namespace, address(host));
  }

  /** Limits the link in each direction. Traffic between the site's own machines stays unlimited. */
  public void limitLink(int megabitsPerSecond) throws IOException, InterruptedException {
    Programs.require("tc");
    int bytesInTenMillis = megabitsPerSecond * 1250;
    for (String end : List.of("down", "up")) {
      router.configure(
          "tc qdisc replace dev %s%d root tbf rate %dmbit burst %d latency 100ms"
              .formatted(
                  end,
                  number,
                  megabitsPerSecond,
                  Math.max(bytesInTenMillis, SMALLEST_BURST_BYTES)));
    }
  }

  /** The bytes that have entered the site over its link, with their headers. */
  public long bytesIn() throws IOException {
    return router.bytesSentBy("down" + number);
  }

  /** The bytes that have left the site over its link, with their headers. */
  public long bytesOut() throws IOException {
    return router.bytesSentBy("up" + number);
  }

  void destroyMachines() throws InterruptedException {
    for (Namespace machine : machines) {
      machine.destroy();
    }
  }

  private String address(int host) {
    return "10." + number + ".0." + host;
  }
}
