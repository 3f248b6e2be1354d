package org.skep.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.cli.publish.PublishException;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.DedicatedCapacity;
import org.skep.engine.membership.Enrolment;
import org.skep.engine.membership.FellowMembers;
import org.skep.engine.membership.Member;
import org.skep.engine.net.OwnAddress;
import org.skep.engine.store.Download;
import org.skep.engine.store.Torrents;
import org.skep.engine.swarm.AdmissionRule;
import org.skep.engine.swarm.IoThreads;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.ocmp.OverlayContent;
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
      names = "--key-file",
      paramLabel = "FILE",
      description = "The file with the key of closed content.")
  @Nullable Path keyFile;

  @Override
  public void run() {
    ENGINE_LOG.setLevel(Level.SEVERE);
    ContentId id = Refusal.naming("CONTENT-ID", () -> new ContentId(contentId));
    Optional<Secret> key = Optional.ofNullable(keyFile).map(AudienceOptions::keyIn);
    SkepClient server = connect();
    SkepClient client = key.map(server::withOverlayKey).orElse(server);
    InetSocketAddress listen = listenAddress(client.server());

    OverlayContent entry = entry(client, id);
    Torrent torrent = torrentOf(entry, id);
    Enrolment open = Enrolment.of(client, overlayOf(entry), peerId(client, entry), listen);
    Enrolment keyed = key.map(open::withKey).orElse(open);
    Enrolment enrolment = bind == null ? keyed.asSeenByServer() : keyed;
    AdmissionRule gate =
        closure(entry) == ContentAuth.Closed.NO ? AdmissionRule.OPEN : FellowMembers.of(enrolment);

    try (ShutdownSignal shutdown = ShutdownSignal.onSignal();
        Download download = Download.into(folder, torrent);
        IoThreads engine = new IoThreads();
        Member member = Member.start(engine, download.store(), allowance(), enrolment, gate)) {
      FetchWatch watch = new FetchWatch(download.store(), member, shutdown, err());
      if (watch.awaitCompletion()) {
        say(download.location().toString());
        if (seed) {
          watch.seed();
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

  private static OverlayContent entry(SkepClient client, ContentId id) {
    try {
      return client.contents().get(id);
    } catch (SkepException e) {
      if (e.status() == 401 || e.status() == 403) {
        throw new CommandFailure(
            e.getMessage() + "; closed content needs a listed user's token, or --key-file", e);
      }
      throw e;
    }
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

  private static ContentAuth.Closed closure(OverlayContent entry) {
    return Optional.ofNullable(entry.auth()).map(ContentAuth::closed).orElse(ContentAuth.Closed.NO);
  }

  /** An overlay that lists its users takes no other id than the user's name. */
  private static PeerId peerId(SkepClient client, OverlayContent entry) {
    UserName user =
        closure(entry) == ContentAuth.Closed.YES ? client.tokens().whoami().name() : null;
    return new PeerId(user == null ? "fetch-" + UUID.randomUUID() : user.value());
  }

  private static Allowance allowance() {
    Allowance allowance = Allowance.unlimited();
    allowance.book(new DedicatedCapacity(null, null, MOST_CONNECTIONS));
    return allowance;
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
