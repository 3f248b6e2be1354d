package org.skep.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.edge.relay.RelayLease;
import org.skep.edge.relay.RelayLink;
import org.skep.edge.relay.Tunnel;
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
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(8);

  /** What {@code --json} prints. The link stays out of it, being a credential. */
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

  private @Nullable NetworkAddress announced;

  @Override
  public void run() {
    Port local = Refusal.naming("LOCAL-PORT", () -> new Port(localPort));
    if (timeout.doubleValue() * 60 < SHORTEST_TIMEOUT.toSeconds()) {
      throw Refusal.invalid("--timeout", "must be at least 0.05, but is " + timeout);
    }
    Requirement require =
        new Requirement(null, rate("--uplink", uplink), rate("--downlink", downlink), null);
    try (RelayLease lease = new RelayLease(connect().resources(), Units.duration(timeout))) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> release(lease), "release"));
      lease.reserve(require);
      keepOpen(lease, local);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void keepOpen(RelayLease lease, Port local) throws InterruptedException {
    Optional<RelayLease.Place> place = lease.place();
    Duration pause = FIRST_PAUSE;
    String lastTrouble = "";
    while (place.isPresent()) {
      String trouble;
      try {
        carry(place.get(), local);
        trouble = "the connection to the relay was lost";
        pause = FIRST_PAUSE;
      } catch (IOException e) {
        trouble = String.valueOf(e.getMessage());
        if (announced == null) {
          throw new CommandFailure(trouble, e);
        }
        lease.probe(place.get());
        pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
      }
      Thread.sleep(pause.toMillis());
      place = locate(lease, place.get());
      if (place.isPresent() && (pause.equals(FIRST_PAUSE) || !trouble.equals(lastTrouble))) {
        Skep.complain(err(), trouble + "; trying again");
      }
      lastTrouble = trouble;
    }
    if (!lease.isClosed()) {
      throw new CommandFailure(
          "the reservation has ended: it was released, or its timeout ran out");
    }
  }

  /** Returns when the connection is lost. */
  private void carry(RelayLease.Place place, Port local) throws IOException {
    RelayLink link =
        Refusal.naming("the relay's link_address", () -> RelayLink.parse(place.link()));
    try (Tunnel tunnel = Tunnel.open(link, place.address().port(), local)) {
      announce(place, local);
      tunnel.lost().toCompletableFuture().join();
    }
  }

  /** While the server is away, the edge may well be where it was. */
  private static Optional<RelayLease.Place> locate(RelayLease lease, RelayLease.Place last) {
    try {
      return lease.place();
    } catch (SkepException e) {
      if (e.status() == 401 || e.status() == 403) {
        throw e;
      }
      return Optional.of(last);
    }
  }

  private void announce(RelayLease.Place place, Port local) {
    NetworkAddress address = place.address();
    if (address.equals(announced)) {
      Skep.complain(err(), "connected again");
    } else if (json) {
      printJson(new Opened(address.address(), address.port(), place.edge(), place.instance()));
    } else {
      say(
          RelayLink.authority(address.address(), address.port())
              + " leads to local port "
              + local
              + ". Ctrl-C closes it.");
    }
    announced = address;
  }

  private void release(RelayLease lease) {
    try {
      lease.close();
    } catch (SkepException e) {
      Skep.complain(err(), "the reservation stays until its timeout: " + e.getMessage());
    }
  }

  private static @Nullable BigDecimal rate(String option, @Nullable BigDecimal megabits) {
    if (megabits != null && megabits.signum() <= 0) {
      throw Refusal.invalid(option, "must be above 0, but is " + megabits);
    }
    return megabits;
  }
}
