package org.skep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import org.skep.edge.relay.RelayPlace;
import org.skep.edge.relay.RelayedPort;
import org.skep.engine.PeerNode;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.Requirement;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;

/** Keeps a fetch that is behind NAT reachable at a relay, and listed at the relay's address. */
final class FetchRelay implements RelayedPort.Listener, AutoCloseable {
  /** How long the reservation outlives a fetch that is killed. */
  private static final Duration TIMEOUT = Duration.ofMinutes(5);

  private final PeerNode node;
  private final PrintWriter err;
  private final RelayedPort port;

  /** Reserves nothing before {@link #open}. */
  FetchRelay(SkepClient client, PeerNode node, PrintWriter err) {
    this.node = node;
    this.err = err;
    InetSocketAddress own = node.address();
    InetSocketAddress local =
        own.getAddress().isAnyLocalAddress()
            ? new InetSocketAddress(InetAddress.getLoopbackAddress(), own.getPort())
            : own;
    this.port =
        new RelayedPort(
            client.resources(),
            new Requirement(null, null, null, null),
            TIMEOUT,
            RelayedPort.WhenEnded.RESERVE_AGAIN,
            local,
            this);
  }

  void open() throws IOException {
    try {
      port.open();
    } catch (SkepException e) {
      throw new CommandFailure("--relay: " + e.getMessage(), e);
    }
  }

  @Override
  public void reachableAt(RelayPlace place) {
    Endpoint endpoint = new Endpoint(addressOf(place), place.address().port());
    node.listAtRelay(endpoint, port.visitors()::originOf);
    Skep.complain(err, "reachable through the relay at " + endpoint);
  }

  @Override
  public void disconnected(String reason) {
    Skep.complain(err, reason + "; trying again");
  }

  @Override
  public void failed(RuntimeException cause) {
    Skep.complain(err, "no longer reachable through a relay: " + cause.getMessage());
  }

  /** The node leaves first, since its last receipts may have to pass through the relay. */
  @Override
  public void close() {
    node.leaveAll();
    try {
      port.close();
    } catch (SkepException e) {
      Skep.complain(err, "the relay stays reserved until its timeout: " + e.getMessage());
    }
  }

  /** A third party's relay may give a name, and peer lists hold only addresses. */
  private static IpAddress addressOf(RelayPlace place) {
    try {
      return IpAddress.of(InetAddress.getByName(place.address().address()));
    } catch (UnknownHostException e) {
      throw new CommandFailure("--relay: the relay's host is unknown: " + e.getMessage(), e);
    }
  }
}
