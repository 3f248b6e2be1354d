package org.skep.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.skep.edge.relay.RelayLink;
import org.skep.edge.relay.RelayPlace;
import org.skep.edge.relay.RelayedPort;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tunnel",
    sortOptions = false,
    description = {
      "Make a port of this machine reachable at a relay's public port, until Ctrl-C.",
      "Anyone who can reach the public port can reach yours."
    })
final class TunnelCommand extends ClientCommand {
  private static final Duration SHORTEST_TIMEOUT = Duration.ofSeconds(3);

  /** What {@code --json} prints. The link stays out of it, because it is a credential. */
  record Opened(
      String address,
      Port port,
      @JsonProperty("resource-id") ResourceId edge,
      @JsonProperty("relay-instance-id") InstanceId instance) {}

  @Parameters(paramLabel = "LOCAL-PORT", description = "A TCP port on 127.0.0.1.")
  int localPort;

  @Option(
      names = "--timeout",
      paramLabel = "MIN",
      description =
          "Minutes that the reservation outlives this command, should it be killed or cut off. Default: 5.")
  BigDecimal timeout = BigDecimal.valueOf(5);

  @Option(
      names = "--uplink",
      paramLabel = "MBIT",
      description =
          "Mbit/s to reserve from here to the visitors. Default: a share of what is free.")
  @Nullable BigDecimal uplink;

  @Option(
      names = "--downlink",
      paramLabel = "MBIT",
      description =
          "Mbit/s to reserve from the visitors to here. Default: a share of what is free.")
  @Nullable BigDecimal downlink;

  @Option(names = "--json", description = "Print the public address as a line of JSON.")
  boolean json;

  @Override
  public void run() {
    Port local = Refusal.naming("LOCAL-PORT", () -> new Port(localPort));
    if (timeout.doubleValue() * 60 < SHORTEST_TIMEOUT.toSeconds()) {
      throw Refusal.invalid("--timeout", "must be at least 0.05, but is " + timeout);
    }
    Requirement require =
        new Requirement(null, rate("--uplink", uplink), rate("--downlink", downlink), null);
    Announcer announcer = new Announcer(local);
    try (RelayedPort port =
        new RelayedPort(
            connect().resources(),
            require,
            Units.duration(timeout),
            RelayedPort.WhenEnded.FAIL,
            new InetSocketAddress(InetAddress.getLoopbackAddress(), local.value()),
            announcer)) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> release(port), "release"));
      port.open();
      throw announcer.failure.join();
    } catch (IOException e) {
      throw new CommandFailure(String.valueOf(e.getMessage()), e);
    }
  }

  private void release(RelayedPort port) {
    try {
      port.close();
    } catch (SkepException e) {
      Skep.complain(err(), "the reservation stays until its timeout: " + e.getMessage());
    }
  }

  private static @Nullable BigDecimal rate(String option, @Nullable BigDecimal megabits) {
    return megabits == null ? null : OptionChecks.positive(option, megabits);
  }

  /** Tells the user what happens to the tunnel. */
  private final class Announcer implements RelayedPort.Listener {
    private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
    private final Port local;

    Announcer(Port local) {
      this.local = local;
    }

    @Override
    public void reachableAt(RelayPlace place) {
      NetworkAddress address = place.address();
      if (json) {
        printJson(new Opened(address.address(), address.port(), place.edge(), place.instance()));
      } else {
        say(
            "%s leads to local port %s. Ctrl-C closes it."
                .formatted(RelayLink.authority(address.address(), address.port()), local));
      }
    }

    @Override
    public void disconnected(String reason) {
      Skep.complain(err(), reason + "; trying again");
    }

    @Override
    public void reconnected() {
      Skep.complain(err(), "connected again");
    }

    @Override
    public void failed(RuntimeException cause) {
      failure.complete(cause);
    }
  }
}
