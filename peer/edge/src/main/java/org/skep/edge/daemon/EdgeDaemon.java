package org.skep.edge.daemon;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.skep.edge.cache.EdgeCapacity;
import org.skep.edge.cache.EdgeServices;
import org.skep.edge.cache.Indexes;
import org.skep.edge.cache.Ports;
import org.skep.edge.cache.Reservations;
import org.skep.edge.http.HttpServer;
import org.skep.engine.PeerNode;
import org.skep.engine.membership.NodeProfile;
import org.skep.engine.membership.OverlayServer;
import org.skep.engine.membership.SkepServer;
import org.skep.engine.schedule.Scheduler;
import org.skep.engine.store.Blobs;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Text;

/** A running cache server and relay server. */
public final class EdgeDaemon implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(EdgeDaemon.class.getName());
  private static final Duration TICK = Duration.ofMillis(200);
  private static final Duration CALL_LIMIT = Duration.ofSeconds(10);
  private static final Duration DEREGISTRATION_LIMIT = Duration.ofSeconds(5);

  private final HttpServer http;
  private final EdgeFolder folder;
  private final PeerNode node;
  private final LazyRelay relay;
  private final EdgeRegistration registration;
  private final Reservations reservations;
  private final CheckIns checkIns;
  private final List<Scheduler.Task> tasks = new ArrayList<>();

  private EdgeDaemon(EdgeSettings settings, SkepClient client) throws IOException {
    http = new HttpServer(settings.tls());
    folder = new EdgeFolder(settings.data());
    relay = new LazyRelay(settings, folder);
    Endpoint endpoint = new Endpoint(settings.advertised(), listen(settings, http, folder));
    node = startNode(settings, folder);
    String origin = settings.origin(endpoint);
    EdgeCapacity capacity =
        new EdgeCapacity(
            settings.storage().isPresent() ? settings.storage().get() : folder.halfOfDisk(),
            settings.uplink(),
            settings.downlink(),
            settings.connections(),
            settings.overlays());
    registration =
        new EdgeRegistration(
            client.resources(), folder, endpoint, origin, capacity.toCapacity(), node::renewAll);
    // The server takes an unregistered edge's peers for ordinary ones, so they wait to join.
    OverlayServer home = new SkepServer(client, () -> registration.granted().isPresent());
    EdgeServices services =
        new EdgeServices(
            node,
            new Blobs(folder.content()),
            relay,
            new Indexes(client, home, settings.allowedHosts()),
            settings.advertised(),
            settings.peerPorts(),
            URI.create(origin + "/links/"));
    reservations = new Reservations(folder.reservations(), services, capacity);
    checkIns = new CheckIns(client.resources(), registration, reservations);
    reservations.resume();
    http.open(new EdgeRoutes(reservations, registration, folder.self().controlToken()));
    LOG.info(
        "The edge is listening at "
            + origin
            + ", with peers on port "
            + node.address().getPort()
            + " and its data in "
            + folder.root());
  }

  /** Returns once it serves what it had. It registers in the background, trying until it can. */
  public static EdgeDaemon start(EdgeSettings settings, SkepClient server) throws IOException {
    EdgeDaemon edge = new EdgeDaemon(settings, server.withTimeout(CALL_LIMIT));
    for (Runnable work :
        List.<Runnable>of(
            edge.reservations::tend, edge.registration::keep, edge.checkIns::sendDue)) {
      edge.tasks.add(edge.node.scheduler().repeat(TICK, work));
    }
    return edge;
  }

  /**
   * Leaves its overlays and deregisters. It keeps the content and the reservations for the next
   * start.
   */
  @Override
  public void close() throws IOException {
    tasks.forEach(Scheduler.Task::cancel);
    http.close();
    node.leaveAll();
    // A server that hangs must not hold up the stop.
    CompletableFuture.runAsync(this::deregister)
        .completeOnTimeout(null, DEREGISTRATION_LIMIT.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    relay.close();
    node.close();
    reservations.suspend();
    folder.close();
  }

  private void deregister() {
    try {
      checkIns.sendLast();
    } catch (SkepException e) {
      LOG.info(
          "The last usage will be reported after the next start: " + Text.printable(e.reason()));
    }
    registration.withdraw();
  }

  private static PeerNode startNode(EdgeSettings settings, EdgeFolder folder) throws IOException {
    NodeProfile profile =
        new NodeProfile(
            NodeProfile.Type.CS,
            settings.advertised(),
            settings.uplink(),
            settings.downlink(),
            settings.connections(),
            settings.overlays());
    Ports.Binder<PeerNode> binder =
        port -> new PeerNode(new InetSocketAddress(settings.bind(), port.value()), profile);
    Port earlier =
        Optional.ofNullable(folder.self().peerPort())
            .filter(settings.peerPorts()::contains)
            .orElse(null);
    try {
      PeerNode node =
          settings.peerPort().isPresent()
              ? binder.bind(settings.peerPort().get())
              : settings.peerPorts().bind(earlier, binder);
      folder.rememberPeerPort(new Port(node.address().getPort()));
      return node;
    } catch (BindException e) {
      throw new IOException(
          "cannot listen for peers: " + e.getMessage() + "; see --peer-port and --peer-ports", e);
    }
  }

  private static Port listen(EdgeSettings settings, HttpServer http, EdgeFolder folder)
      throws IOException {
    Ports.Binder<Port> binder =
        port -> http.bind(new InetSocketAddress(settings.bind(), port.value()));
    Port earlier = folder.self().port();
    Port port;
    try {
      port =
          settings.port().isPresent()
              ? binder.bind(settings.port().get())
              : Ports.DEFAULT.bind(earlier, binder);
    } catch (BindException e) {
      throw new IOException("cannot listen: " + e.getMessage() + "; see --port and --bind", e);
    }
    if (earlier != null && !earlier.equals(port)) {
      LOG.warning("The port is no longer " + earlier + ", so earlier links do not work");
    }
    folder.rememberPort(port);
    return port;
  }
}
