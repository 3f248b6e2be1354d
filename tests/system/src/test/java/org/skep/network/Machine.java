package org.skep.network;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.skep.harness.FreePorts;
import org.skep.harness.Programs;
import org.skep.harness.Served;
import org.skep.interop.Cli;
import org.skep.interop.PeerSetup;

/** A machine of a {@link NetworkSite}. It has a network of its own, and shares the file system. */
public final class Machine {
  private final Namespace namespace;
  private final String address;

  Machine(Namespace namespace, String address) {
    this.namespace = namespace;
    this.address = address;
  }

  public String address() {
    return address;
  }

  /** The words that go before any command to run it on this machine. */
  public List<String> launcher() {
    return namespace.launcher();
  }

  /**
   * Runs {@code skep serve} here. The test reaches it at {@link Served#url} as if from this
   * machine, and other machines reach it at {@link #urlOf}.
   */
  public Served serve(Map<String, String> environment, String... flags) throws Exception {
    int port = FreePorts.one();
    namespace.forward(port, address, port);
    Stream<String> place = Stream.of("--bind", address, "--port", String.valueOf(port));
    return Served.start(
        launcher(), environment, Stream.concat(place, Stream.of(flags)).toArray(String[]::new));
  }

  /** The URL, within the network, of a server that runs here. */
  public URI urlOf(Served server) {
    return URI.create("http://" + address + ":" + server.url().getPort());
  }

  /** The client commands on this machine. Commands that run at once need a folder each. */
  public Cli skep(Path folder, URI server, String token) throws IOException {
    return Cli.of(Files.createDirectories(folder), server, token).launchedBy(launcher());
  }

  /** The set-up of a stock BitTorrent client on this machine. */
  public PeerSetup peer(Path home) throws IOException {
    return PeerSetup.in(home, address).launchedBy(launcher());
  }

  /** Returns a port on the test's loopback, whose connections this machine makes to the target. */
  public int forwardTo(String host, int port) throws IOException {
    int localPort = FreePorts.one();
    namespace.forward(localPort, host, port);
    return localPort;
  }

  /**
   * Drops every attempt to open a TCP connection to this machine, as a NAT in front of it would.
   */
  public void blockIncomingConnections() throws IOException, InterruptedException {
    Programs.require("nft");
    namespace.configure(
        """
        nft 'add table ip firewall'
        nft 'add chain ip firewall incoming { type filter hook input priority 0; }'
        nft 'add rule ip firewall incoming iifname eth0 tcp flags & (syn | ack) == syn drop'""");
  }
}
