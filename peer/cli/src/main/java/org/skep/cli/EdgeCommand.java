package org.skep.cli;

import static org.skep.cli.OptionChecks.positive;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.cli.publish.PublishException;
import org.skep.edge.cache.Ports;
import org.skep.edge.daemon.EdgeDaemon;
import org.skep.edge.daemon.EdgeSettings;
import org.skep.engine.net.OwnAddress;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "edge",
    sortOptions = false,
    description = {
      "Run a cache server and relay for a server, in the foreground.",
      "It needs a token with the role 'edge'. Its content and reservations are in --data (default: ~/.local/share/skep-edge), and outlive a restart."
    },
    footer = {
      "",
      "Example:",
      "  skep edge --server http://skep.example.org:8080 --token-file token \\",
      "    --bind 10.2.0.5 --storage 102400"
    })
final class EdgeCommand extends ClientCommand {
  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Read the token from this file.")
  @Nullable Path tokenFile;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on; 0.0.0.0 for all. Default: 127.0.0.1.")
  String bind = "127.0.0.1";

  @Option(
      names = "--advertise",
      paramLabel = "ADDRESS",
      description =
          "The IP address at which peers and the server reach it. Default: that of --bind.")
  @Nullable String advertise;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The HTTP port, for the server and for links. Default: chosen once, and kept.")
  @Nullable Integer port;

  @Option(
      names = "--relay-port",
      paramLabel = "PORT",
      description = "The relay's SSH port. Default: one of --peer-ports, and kept.")
  @Nullable Integer relayPort;

  @Option(
      names = "--peer-port",
      paramLabel = "PORT",
      description =
          "The one port for peers, whatever the content. Default: one of --peer-ports, and kept.")
  @Nullable Integer peerPort;

  @Option(
      names = "--peer-ports",
      paramLabel = "A-B",
      description = "The ports to choose from, for peers and for each relay. Default: 20000-32767.")
  @Nullable String peerPorts;

  @Option(
      names = "--storage",
      paramLabel = "MIB",
      description = "The storage to offer. Default: half of the free disk.")
  @Nullable BigDecimal storage;

  @Option(
      names = "--uplink",
      paramLabel = "MBIT",
      description = "Mbit/s to send at most. Default: 1000.")
  BigDecimal uplink = BigDecimal.valueOf(1000);

  @Option(
      names = "--downlink",
      paramLabel = "MBIT",
      description = "Mbit/s to receive at most. Default: 1000.")
  BigDecimal downlink = BigDecimal.valueOf(1000);

  @Option(
      names = "--connections",
      paramLabel = "N",
      description = "Connections at most. Default: 1000.")
  int connections = 1000;

  @Option(names = "--overlays", paramLabel = "N", description = "Contents at most. Default: 5000.")
  int overlays = 5000;

  @Option(
      names = "--allow-host",
      paramLabel = "HOST[:PORT]",
      description = "Another index or overlay server that it may call. May be repeated.")
  List<String> allowedHosts = new ArrayList<>();

  @Mixin EdgeTlsOptions tls;

  @Override
  public void run() {
    System.setProperty(
        "java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT%1$tz %4$s %5$s%6$s%n");
    Skep skep = (Skep) spec.root().userObject();
    try {
      SkepClient server =
          skep.connectAsEdge(tokenFile == null ? null : Files.readString(tokenFile));
      EdgeDaemon edge = EdgeDaemon.start(settings(skep.edgeFolder(), server.server()), server);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(edge), "stop"));
      Thread.currentThread().join();
    } catch (FileSystemException e) {
      throw PublishException.cannot("use", Path.of(String.valueOf(e.getFile())), e);
    } catch (IOException e) {
      throw new CommandFailure(String.valueOf(e.getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private EdgeSettings settings(Path data, URI server) throws IOException {
    InetAddress address = bindAddress();
    String stated = advertise;
    return new EdgeSettings(
        data,
        address,
        stated == null
            ? OwnAddress.of(address, server)
            : Refusal.naming("--advertise", () -> new IpAddress(stated)),
        port("--port", port),
        port("--relay-port", relayPort),
        port("--peer-port", peerPort),
        Optional.ofNullable(peerPorts)
            .map(text -> Refusal.naming("--peer-ports", () -> Ports.parse(text)))
            .orElse(Ports.DEFAULT),
        Optional.ofNullable(storage).map(amount -> Units.bytes(positive("--storage", amount))),
        Units.bytesPerSecond(positive("--uplink", uplink)),
        Units.bytesPerSecond(positive("--downlink", downlink)),
        positive("--connections", connections),
        positive("--overlays", overlays),
        allowedHosts,
        tls.context(),
        tls.hostName());
  }

  private InetAddress bindAddress() {
    // Binding a port of the system's choice shows whether the address is this machine's.
    try (ServerSocket trial = new ServerSocket(0, 1, InetAddress.getAllByName(bind)[0])) {
      return trial.getInetAddress();
    } catch (IOException e) {
      throw Refusal.invalid(
          "--bind", "must be an address of this machine, but is " + Text.quote(bind));
    }
  }

  private static Optional<Port> port(String option, @Nullable Integer number) {
    return Optional.ofNullable(number).map(given -> Refusal.naming(option, () -> new Port(given)));
  }

  private void stop(EdgeDaemon edge) {
    try {
      edge.close();
    } catch (IOException e) {
      Skep.complain(err(), "could not stop in good order: " + e.getMessage());
    }
  }
}
