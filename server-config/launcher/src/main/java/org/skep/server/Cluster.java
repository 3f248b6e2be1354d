package org.skep.server;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Membership of Payara's data grid, among the listed nodes and no others.
 *
 * @param self where this node listens for them
 */
record Cluster(ListenAddress self, List<ListenAddress> members) implements BootOption {
  private static final Pattern MEMBER = Pattern.compile("([^:\\s]+):(\\d{1,5})");

  static Cluster of(String self, List<String> members) {
    Cluster cluster =
        new Cluster(
            address("--cluster-bind", self),
            members.stream().map(member -> address("--cluster", member)).toList());
    if (!cluster.members.contains(cluster.self)) {
      throw new LaunchFailure(
          "--cluster-bind must be one of the nodes in --cluster, unlike " + self);
    }
    return cluster;
  }

  @Override
  public void check() {
    self.requireFree();
  }

  @Override
  public Arguments apply(Path folder) {
    return new Arguments(
        List.of(
            // By default Hazelcast listens on every address, and sends usage data to its vendor.
            "-Dhazelcast.socket.bind.any=false",
            "-Dhazelcast.phone.home.enabled=false",
            // The defaults are minutes, during which frames for a dead node would be lost.
            "-Dhazelcast.max.no.heartbeat.seconds=20",
            "-Dhazelcast.heartbeat.interval.seconds=2",
            "-Dhazelcast.merge.first.run.delay.seconds=10",
            "-Dhazelcast.merge.next.run.delay.seconds=10"),
        List.of(
            "--clustermode",
            members.stream().map(Cluster::text).collect(Collectors.joining(",", "tcpip:", "")),
            "--interfaces",
            self.address().getHostAddress(),
            "--startport",
            String.valueOf(self.port()),
            "--clustername",
            "skep"));
  }

  private static String text(ListenAddress member) {
    return member.address().getHostAddress() + ":" + member.port();
  }

  private static ListenAddress address(String option, String text) {
    Matcher parts = MEMBER.matcher(text.strip());
    try {
      if (parts.matches()) {
        ListenAddress address = ListenAddress.of(parts.group(1), Integer.parseInt(parts.group(2)));
        if (!address.address().isAnyLocalAddress()) {
          return address;
        }
      }
    } catch (LaunchFailure e) {
      throw new LaunchFailure(option + " names an unknown host or a bad port: '" + text + "'");
    }
    throw new LaunchFailure(option + " must be one node's HOST:PORT, not '" + text + "'");
  }
}
