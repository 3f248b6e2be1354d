package org.skep.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.cli.publish.PublishException;
import org.skep.engine.PeerNode;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.DedicatedCapacity;
import org.skep.engine.membership.ContentAddress;
import org.skep.engine.membership.NodeProfile;
import org.skep.engine.membership.SkepServer;
import org.skep.engine.membership.TransferPolicy;
import org.skep.engine.net.OwnAddress;
import org.skep.engine.retry.Backoff;
import org.skep.engine.retry.Retry;
import org.skep.engine.store.Download;
import org.skep.engine.store.Torrents;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.omp.OverlayStatus;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.UserName;
import org.skep.vocabulary.torrent.NoTorrentException;
import org.skep.vocabulary.torrent.Torrent;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fetch",
    description = {
      "Download published content from its peers and edges.",
      "Every fragment is checked against the index, and shared while the download lasts. Run it again to resume."
    },
    footer = {"", "Example:", "  skep fetch CONTENT-ID --out images --seed"})
final class FetchCommand extends ClientCommand {
  private static final int MOST_CONNECTIONS = 200;
  private static final Duration LONGEST_START = Duration.ofMinutes(2);
  private static final Duration LONGEST_QUESTION = Duration.ofSeconds(5);
  private static final Backoff WHILE_SERVER_STARTS =
      new Backoff(Duration.ofMillis(250), Duration.ofSeconds(2));

  /** Held, because a logger that nobody holds forgets its level. */
  private static final Logger ENGINE_LOG = Logger.getLogger("org.skep.engine");

  @Parameters(paramLabel = "CONTENT-ID", description = "The content, as 'skep list' shows it.")
  String contentId;

  @Option(names = "--out", paramLabel = "DIR", description = "Where to put it. Default: here.")
  Path folder = Path.of(".");

  @Option(names = "--seed", description = "Keep serving it to other peers, until Ctrl-C.")
  boolean seed;

  @Option(
      names = "--bind",
      paramLabel = "ADDR",
      description = "The address to listen on. Default: the one that reaches the server.")
  @Nullable String bind;

  @Option(names = "--port", paramLabel = "N", description = "The port. Default: any free one.")
  @Nullable Integer port;

  @Option(
      names = "--relay",
      description = "Take other peers' calls through an edge's relay, as from behind NAT.")
  boolean relay;

  @Option(
      names = "--uplink",
      paramLabel = "MBIT",
      description = "Mbit/s to send at most. Default: no limit.")
  @Nullable BigDecimal uplink;

  @Option(
      names = "--downlink",
      paramLabel = "MBIT",
      description = "Mbit/s to receive at most. Default: no limit.")
  @Nullable BigDecimal downlink;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "The file with the key of closed content.")
  @Nullable Path keyFile;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Fail when nothing has arrived for this long. Default: wait for ever.")
  @Nullable Integer timeoutSeconds;

  @Override
  public void run() {
    ENGINE_LOG.setLevel(Level.SEVERE);
    ContentId id = Refusal.naming("CONTENT-ID", () -> new ContentId(contentId));
    Optional<Secret> key = Optional.ofNullable(keyFile).map(AudienceOptions::keyIn);
    Optional<Duration> timeout =
        Optional.ofNullable(timeoutSeconds)
            .map(seconds -> Duration.ofSeconds(OptionChecks.positive("--timeout", seconds)));
    SkepClient server = connect();
    SkepClient client = key.map(server::withOverlayKey).orElse(server);
    InetSocketAddress listen = listenAddress(client.server());

    NodeProfile profile = profile(listen.getAddress());
    OverlayContent entry = entry(client, id, timeout);
    Torrent torrent = torrentOf(entry, id);
    ContentAddress address = new ContentAddress(new SkepServer(client), overlayOf(entry), id);
    try (ShutdownSignal shutdown = ShutdownSignal.onSignal();
        Download download = Download.into(folder, torrent);
        PeerNode node = new PeerNode(listen, profile);
        FetchRelay relayed = relay ? new FetchRelay(client, node, err()) : null) {
      if (relayed != null) {
        relayed.open();
      }
      TransferPolicy policy =
          TransferPolicy.of(
              peerId(client, entry, download.token()),
              allowance(profile),
              Torrents.isClosed(entry),
              key.orElse(null));
      FetchWatch watch =
          new FetchWatch(
              download.store(),
              node.open(address, download.store(), policy),
              () -> isSeedless(client, address.overlay()),
              shutdown,
              err());
      if (watch.awaitCompletion(timeout)) {
        say(download.location().toString());
        if (seed) {
          watch.seed(node.address().getPort());
        }
      }
    } catch (BindException e) {
      String place = listen.getHostString() + ":" + listen.getPort();
      throw new CommandFailure("cannot listen on " + place + ": " + e.getMessage(), e);
    } catch (FileSystemException e) {
      throw PublishException.cannot("write", Path.of(requireNonNullElse(e.getFile(), ".")), e);
    } catch (IOException e) {
      throw new CommandFailure(String.valueOf(e.getMessage()), e);
    }
  }

  /** A server that is starting or busy is waited for. One that is not there at all is not. */
  private OverlayContent entry(SkepClient client, ContentId id, Optional<Duration> timeout) {
    SkepClient bounded = timeout.map(client::withTimeout).orElse(client);
    try {
      return Retry.on(FetchCommand::isNotReady, WHILE_SERVER_STARTS)
          .within(timeout.orElse(LONGEST_START))
          .notifying(
              (failure, failures) -> {
                if (failures == 1) {
                  Skep.complain(
                      err(), Holdup.ofServer(String.valueOf(failure.getMessage())).message());
                }
              })
          .call(() -> bounded.contents().get(id));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CommandFailure("interrupted", e);
    } catch (SkepException e) {
      if (e.status() == 401 || e.status() == 403) {
        throw new CommandFailure(
            "refused: "
                + e.getMessage()
                + "; closed content needs a listed user's token, or --key-file",
            e);
      }
      throw e;
    }
  }

  /**
   * Payara answers with a 404 page while it deploys, and a proxy in front of it with 502 to 504.
   */
  private static boolean isNotReady(Exception failure) {
    return failure instanceof SkepException e
        && e.isTransient()
        && (e.status() == 404 || e.status() == 429 || (e.status() >= 502 && e.status() <= 504));
  }

  private static boolean isSeedless(SkepClient client, OverlayId overlay) {
    OverlayStatus status = client.withTimeout(LONGEST_QUESTION).overlays().get(overlay).status();
    return status != null && status.seeds() == 0;
  }

  private static Torrent torrentOf(OverlayContent entry, ContentId id) {
    try {
      return Torrents.of(entry);
    } catch (NoTorrentException e) {
      throw new CommandFailure("cannot fetch " + Text.quote(id) + ": " + e.getMessage(), e);
    }
  }

  private static OverlayId overlayOf(OverlayContent entry) {
    return Optional.ofNullable(entry.overlayId())
        .orElseThrow(() -> new CommandFailure("the index entry names no overlay"));
  }

  /** An overlay that lists its users takes only ids that begin with the user's name. */
  private static PeerId peerId(SkepClient client, OverlayContent entry, String token) {
    ContentAuth auth = entry.auth();
    UserName user =
        auth != null && auth.closed() == ContentAuth.Closed.YES
            ? client.tokens().whoami().name()
            : null;
    return user == null ? new PeerId("fetch-" + token) : PeerId.ofMachine(user, token);
  }

  private static Allowance allowance(NodeProfile profile) {
    Allowance allowance = Allowance.unlimited();
    allowance.book(
        new DedicatedCapacity(profile.uplink(), profile.downlink(), profile.connections()));
    return allowance;
  }

  /** Without --bind it names no address, so that the server takes the one that it sees. */
  private NodeProfile profile(InetAddress own) {
    return new NodeProfile(
        NodeProfile.Type.PEER,
        bind == null || own.isAnyLocalAddress() ? null : IpAddress.of(own),
        rate("--uplink", uplink),
        rate("--downlink", downlink),
        MOST_CONNECTIONS,
        1);
  }

  private static @Nullable Long rate(String option, @Nullable BigDecimal megabits) {
    return megabits == null ? null : Units.bytesPerSecond(OptionChecks.positive(option, megabits));
  }

  private InetSocketAddress listenAddress(URI server) {
    InetAddress address =
        Optional.ofNullable(bind)
            .map(
                text ->
                    Refusal.naming("--bind", () -> new IpAddress(text)).parsed().toInetAddress())
            .orElseGet(() -> addressTowards(server));
    int number =
        Optional.ofNullable(port)
            .map(n -> Refusal.naming("--port", () -> new Port(n)).value())
            .orElse(0);
    return new InetSocketAddress(address, number);
  }

  private static InetAddress addressTowards(URI server) {
    try {
      return OwnAddress.facing(server);
    } catch (IOException e) {
      throw new CommandFailure("cannot find a way to " + server + ": " + e.getMessage(), e);
    }
  }
}
