package org.skep.edge.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.skep.edge.link.DownloadLink;
import org.skep.edge.link.Link;
import org.skep.edge.link.UploadLink;
import org.skep.engine.limit.Allowance;
import org.skep.engine.membership.Enrolment;
import org.skep.engine.membership.Member;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.Torrents;
import org.skep.engine.swarm.RemotePeer;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.AdmissionVerdict;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.torrent.NoTorrentException;

/**
 * A reservation's content, and its place in the swarm: a PEER is there all along, an UPLOAD once it
 * is complete and a DOWNLOAD until then. This object's lock orders joining and leaving.
 */
final class VirtualPeer implements Workload {
  private static final Logger LOG = Logger.getLogger(VirtualPeer.class.getName());

  private final EdgeServices edge;
  private final Agreement booked;
  private final ReservedContent subject;
  private final ContentStore store;
  private final Allowance allowance;
  private final SkepClient overlayServer;
  private final Doorkeeper doorkeeper;
  private final CompletableFuture<Void> completion;
  private volatile Optional<Member> member = Optional.empty();
  private volatile Optional<Port> port;
  private boolean stopped;

  VirtualPeer(
      EdgeServices edge, ReservationFiles.Saved saved, OverlayContent entry, Allowance allowance)
      throws IOException, NoTorrentException {
    this.edge = edge;
    this.allowance = allowance;
    booked = saved.booked();
    subject = requireNonNull(booked.subject());
    port = Optional.ofNullable(saved.port());
    overlayServer = edge.indexes().overlayServerOf(subject);
    ContentAuth auth = entry.auth();
    boolean closedEntry =
        auth != null && auth.closed() != null && auth.closed() != ContentAuth.Closed.NO;
    doorkeeper =
        new Doorkeeper(
            subject.foreignServer() == null
                ? address -> edge.home().admission(booked.id(), address)
                : address -> new AdmissionVerdict(closedEntry, !closedEntry || isListed(address)),
            saved.closed(),
            edge.background());
    store = edge.blobs().acquire(Torrents.of(entry));
    completion = store.completion();
  }

  /** Whether it is not where it belongs, so that {@link #takePlace} has work to do. */
  boolean isOutOfPlace() {
    return belongsInSwarm() != member.isPresent();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The stage only logs.
  synchronized void takePlace() throws IOException {
    if (stopped || !isOutOfPlace()) {
      return;
    }
    if (member.isPresent()) {
      leave(Member::close);
      return;
    }
    Member joining = edge.ports().bind(port.orElse(null), this::join);
    port = Optional.of(new Port(joining.port()));
    member = Optional.of(joining);

    joining
        .failure()
        .thenAccept(e -> LOG.warning(booked.id() + " cannot store: " + e.getMessage()));
  }

  /** An upload counts as complete only once it seeds, since its publisher leaves on that word. */
  boolean isComplete() {
    return holdsAll()
        && (booked.action() != ActionType.UPLOAD
            || member.filter(seed -> seed.joined().isDone()).isPresent());
  }

  ContentStore store() {
    return store;
  }

  Doorkeeper doorkeeper() {
    return doorkeeper;
  }

  List<RemotePeer> peers() {
    return member.map(Member::peers).orElse(List.of());
  }

  Optional<Link> link() {
    return switch (booked.action()) {
      case UPLOAD -> Optional.of(new UploadLink(store, allowance));
      case DOWNLOAD -> Optional.of(new DownloadLink(store, allowance));
      case PEER, RELAY -> Optional.empty();
    };
  }

  @Override
  public Optional<Port> port() {
    return port;
  }

  @Override
  public Optional<Secret> linkAddress() {
    return link().map(link -> new Secret(edge.links() + booked.secret().value()));
  }

  @Override
  public synchronized void end() throws IOException {
    stop(Member::close);
    // Refused while another reservation has the content.
    edge.blobs().delete(subject.infoHash());
  }

  @Override
  public synchronized void suspend() throws IOException {
    stop(Member::suspend);
  }

  private void stop(Consumer<Member> how) throws IOException {
    if (!stopped) {
      stopped = true;
      leave(how);
      edge.blobs().release(store);
    }
  }

  private void leave(Consumer<Member> how) {
    member.ifPresent(how);
    member = Optional.empty();
  }

  private boolean holdsAll() {
    return completion.isDone() && !completion.isCompletedExceptionally();
  }

  private boolean belongsInSwarm() {
    return !allowance.isClosed()
        && switch (booked.action()) {
          case PEER, RELAY -> true;
          // One that has a port has seeded. Its publisher is gone, so the swarm must mend a loss.
          case UPLOAD -> holdsAll() || port.isPresent();
          case DOWNLOAD -> !holdsAll();
        };
  }

  private Member join(Port candidate) throws IOException {
    Enrolment enrolment =
        Enrolment.of(
                overlayServer,
                subject.overlay(),
                new PeerId(booked.id().value()),
                new InetSocketAddress(edge.bind(), candidate.value()))
            .advertising(edge.advertised())
            .asCache(booked.priorityKey());
    Secret key = booked.overlayKey();
    return Member.start(
        edge.engine(),
        store,
        allowance,
        key == null ? enrolment : enrolment.withKey(key),
        doorkeeper);
  }

  /** Another overlay server has no admission route, so its peer list has to do. */
  private boolean isListed(IpAddress address) {
    Secret key = booked.overlayKey();
    return (key == null ? overlayServer : overlayServer.withOverlayKey(key))
        .overlays().peers(subject.overlay(), new PeerListQuery(null, null)).peerInfo().stream()
            .flatMap(peer -> Stream.ofNullable(peer.network()))
            .anyMatch(network -> address.equals(network.ipAddress()));
  }
}
