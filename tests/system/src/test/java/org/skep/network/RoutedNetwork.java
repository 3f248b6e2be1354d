package org.skep.network;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.harness.Programs;

/**
 * Sites around one router, with no route to anything else. Each machine is a network namespace with
 * one address, so a server in it sees callers as it would in an organisation.
 *
 * <p>The machines of a site share a switch, and the switch has one link to the router. What goes
 * from one site to another crosses the links of both.
 *
 * <p>It needs root or user namespaces. Without either, a test is skipped, or fails when CI=true.
 * Closing kills whatever still runs on its machines.
 */
public final class RoutedNetwork implements AutoCloseable {
  private final Namespace router;
  private final List<NetworkSite> sites = new ArrayList<>();

  private RoutedNetwork(Namespace router) {
    this.router = router;
  }

  public static RoutedNetwork create() throws IOException, InterruptedException {
    Stream.of("nsenter", "ip").forEach(Programs::require);
    RoutedNetwork network = new RoutedNetwork(Namespace.create());
    try {
      network.router.configure("echo 1 > /proc/sys/net/ipv4/ip_forward");
      return network;
    } catch (IOException | AssertionError e) {
      network.close();
      throw e;
    }
  }

  /** The first site is 10.1.0.0/24, the second 10.2.0.0/24, and so on. */
  public NetworkSite addSite(String name) throws IOException, InterruptedException {
    NetworkSite site = NetworkSite.attach(router, name, sites.size() + 1);
    sites.add(site);
    return site;
  }

  /** The sites so far, as {@code skep sites} and {@code PUT /admin/sites} take them. */
  public String sitesCsv() {
    return sites.stream()
        .map(site -> site.subnet() + "," + site.name() + "\n")
        .collect(Collectors.joining("", "subnet,site\n", ""));
  }

  @Override
  public void close() throws InterruptedException {
    for (NetworkSite site : sites) {
      site.destroyMachines();
    }
    router.destroy();
  }
}
