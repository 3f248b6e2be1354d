package org.skep.edge.daemon;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.edge.cache.EdgeCapacity;
import org.skep.edge.cache.EdgeServices;
import org.skep.edge.cache.Indexes;
import org.skep.edge.cache.Ports;
import org.skep.edge.cache.Reservations;
import org.skep.edge.http.HttpServer;
import org.skep.engine.store.Blobs;
import org.skep.engine.swarm.IoThreads;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Text;

/** A running cache server and relay server. */
public final class EdgeDaemon implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(EdgeDaemon.class.getName());
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration CALL_LIMIT = Duration.ofSeconds(10);
  private static final Duration FAREWELL_LIMIT = Duration.ofSeconds(3);
  private static final int BACKGROUND_THREADS = 16;

  /** A thread for each chore, so that a slow server delays no keep-alive and no cut-off. */
  private final ScheduledExecutorService chores =
      Executors.newScheduledThreadPool(3, new DefaultThreadFactory("chore", true));

  private final ExecutorService background =
      Executors.newFixedThreadPool(
          BACKGROUND_THREADS, new DefaultThreadFactory("background", true));
  private final HttpServer http;
  private final IoThreads engine = new IoThreads();
  private final EdgeFolder folder;
  private final LazyRelay relay;
  private final EdgeRegistration registration;
  private final Reservations reservations;
  private final Reports reports;

  private interface Chore {
    void run() throws IOException;
  }

  private EdgeDaemon(EdgeSettings settings, SkepClient client) throws IOException {
    http = new HttpServer(settings.tls());
    folder = new EdgeFolder(settings.data());
    relay = new LazyRelay(settings, folder);
    Endpoint endpoint = new Endpoint(settings.advertised(), listen(settings, http, folder));
    String origin = settings.origin(endpoint);
    EdgeCapacity capacity =
        new EdgeCapacity(
            settings.storage().isPresent() ? settings.storage().get() : folder.halfOfDisk(),
            settings.uplink(),
            settings.downlink(),
            settings.connections(),
            settings.overlays());
    ResourceClient server = client.resources();
    registration = new EdgeRegistration(server, folder, endpoint, origin, capacity.toCapacity());
    EdgeServices equipment =
        new EdgeServices(
            engine,
            new Blobs(folder.content()),
            relay,
            new Indexes(client, settings.allowedHosts()),
            registration,
            settings.bind(),
            settings.advertised(),
            settings.peerPorts(),
            URI.create(origin + "/links/"),
            background);
    reservations = new Reservations(folder.reservations(), equipment, capacity);
    reports =
        new Reports(
            registration, reservations, each -> new Reporter(server, each, settings.advertised()));
    reservations.resume();
    http.open(new EdgeRoutes(reservations, registration, folder.self().controlToken()));
    LOG.info("The edge is listening at " + origin + ", with its data in " + folder.root());
  }

  /** Returns once it serves what it had. It registers in the background, trying until it can. */
  public static EdgeDaemon start(EdgeSettings settings, SkepClient server) throws IOException {
    EdgeDaemon edge = new EdgeDaemon(settings, server.withTimeout(CALL_LIMIT));
    edge.repeat(edge.reservations::tend);
    edge.repeat(edge.registration::keep);
    edge.repeat(edge.reports::sendDue);
    return edge;
  }

  /** Deregisters, and keeps the content and the reservations for the next start. */
  @Override
  public void close() throws IOException {
    chores.shutdown();
    http.close();
    briefly(reports::sendLast);
    briefly(registration::withdraw);
    reservations.suspend();
    relay.close();
    engine.close();
    folder.close();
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

  @SuppressWarnings("FutureReturnValueIgnored") // Each attempt logs its own failure.
  private void repeat(Chore chore) {

    chores.scheduleWithFixedDelay(() -> attempt(chore), 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** A server that hangs must not hold up the stop. */
  private void briefly(Chore chore) {
    CompletableFuture.runAsync(() -> attempt(chore), background)
        .completeOnTimeout(null, FAREWELL_LIMIT.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private static void attempt(Chore chore) {
    try {
      chore.run();
    } catch (IOException | SkepException e) {
      LOG.warning(Text.printable(e.toString()));
    } catch (RuntimeException e) {
      LOG.log(Level.SEVERE, "A chore has failed", e);
    }
  }
}
