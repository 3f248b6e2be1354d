package org.skep.edge.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.ArrayByteBufferPool;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.skep.protocol.Failure;
import org.skep.vocabulary.Port;

/**
 * Listens on one port. The control calls of the Skep server are counted and run apart from all
 * others, because it would give up an edge that was too busy with transfers to answer its probe.
 */
public final class HttpServer implements AutoCloseable {
  /** The most that one read or write of a body moves. It is small because every call has one. */
  public static final int BUFFER_BYTES = 64 << 10;

  private static final String CONTROL_PATH = "/resources";
  private static final int MOST_CONTROL_CALLS = 256;
  private static final int TRANSFER_THREADS = 32;
  private static final int SOCKET_THREADS = 16;
  private static final int ACCEPT_QUEUE = 4096;
  private static final int SPARE_BUFFER_BYTES = 4 << 20;
  private static final Duration THREAD_IDLE_LIMIT = Duration.ofSeconds(2);

  // The field keeps the logger, and so its level, from being collected.
  private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

  /** Answers a call as a {@link Call.Step} does. */
  public interface Routes {
    void serve(Call call) throws IOException;
  }

  /**
   * What callers may take up.
   *
   * @param calls how many may be under way, apart from control calls
   * @param head how long a connection may take to send the next request's headers
   * @param stall how long a caller may send nothing, or take nothing, during a call
   */
  record Bounds(int calls, Duration head, Duration stall) {
    static final Bounds DEFAULT = new Bounds(2048, Duration.ofSeconds(20), Duration.ofSeconds(60));
  }

  private final Server jetty;
  private final ServerConnector connector;
  private final HeadTimeouts headTimeouts;
  private final CallPool control;
  private final CallPool transfers;

  public HttpServer(Optional<SSLContext> tls) {
    this(tls, Bounds.DEFAULT);
  }

  HttpServer(Optional<SSLContext> tls, Bounds bounds) {
    // Jetty quotes requests when it logs, and a link's path is its secret.
    JETTY_LOG.setLevel(Level.OFF);
    JETTY_LOG.setUseParentHandlers(false);
    jetty =
        new Server(
            threads("http", SOCKET_THREADS),
            new ScheduledExecutorScheduler("http-timer", /* daemon= */ true),
            new ArrayByteBufferPool(
                0, -1, BUFFER_BYTES, Integer.MAX_VALUE, SPARE_BUFFER_BYTES, SPARE_BUFFER_BYTES));
    // A control call may wait for the Skep server, so each can have a thread.
    control = pool("http-control", MOST_CONTROL_CALLS, MOST_CONTROL_CALLS);
    transfers = pool("http-transfer", TRANSFER_THREADS, bounds.calls());
    headTimeouts = new HeadTimeouts(jetty.getScheduler(), bounds.head());
    HttpConnectionFactory http = new HttpConnectionFactory(configuration());
    http.addEventListener(headTimeouts);
    ConnectionFactory[] protocols =
        tls.map(context -> new ConnectionFactory[] {tls(context, http), http})
            .orElseGet(() -> new ConnectionFactory[] {http});
    connector = new ServerConnector(jetty, /* acceptors= */ 0, /* selectors= */ 1, protocols);
    connector.setAcceptQueueSize(ACCEPT_QUEUE);
    connector.setIdleTimeout(bounds.stall().toMillis());
    jetty.addConnector(connector);
    jetty.setErrorHandler(HttpServer::explainRejection);
  }

  /** Takes the port. Calls wait until {@link #open}, since the routes need to know the port. */
  public Port bind(InetSocketAddress address) throws BindException {
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    try {
      connector.open();
    } catch (IOException e) {
      throw new BindException(requireNonNullElse(e.getCause(), e).getMessage());
    }
    return new Port(connector.getLocalPort());
  }

  /** Starts to answer. */
  public void open(Routes routes) {
    jetty.setHandler(
        new Handler.Abstract.NonBlocking() {
          @Override
          public boolean handle(Request request, Response response, Callback done) {
            dispatch(routes, request, response, done);
            return true;
          }
        });
    LifeCycle.start(jetty);
  }

  /** Cuts the calls that are under way. */
  @Override
  public void close() {
    LifeCycle.stop(jetty);
    // Jetty leaves the port open if it was never started.
    connector.close();
  }

  private void dispatch(Routes routes, Request request, Response response, Callback done) {
    boolean isControl =
        requireNonNullElse(request.getHttpURI().getPath(), "").startsWith(CONTROL_PATH);
    Call call = new Call(request, response, done, isControl ? control : transfers);
    call.onEnd(headTimeouts.suspend(request.getConnectionMetaData().getConnection())::run);
    if (isControl) {
      // Reusing a connection races with its idle timeout, and a reservation cannot be resent.
      call.setHeader("Connection", "close");
    }
    call.start(() -> routes.serve(call));
  }

  /** Gives the usual JSON body to an error that Jetty found before any route was asked. */
  private static boolean explainRejection(Request request, Response response, Callback done) {
    String reason =
        response.getStatus() == HttpStatus.INTERNAL_SERVER_ERROR_500
            ? "the edge has failed"
            : "the request is not valid HTTP";
    Responses.setCommonHeaders(response);
    Responses.writeJson(response, new Failure(reason), /* last= */ true, done);
    return true;
  }

  private static HttpConfiguration configuration() {
    HttpConfiguration configuration = new HttpConfiguration();
    configuration.setSendServerVersion(false);
    configuration.setInputBufferSize(BUFFER_BYTES);
    // A file's name may hold any character. Paths are looked up in an index, never on the disk.
    configuration.setUriCompliance(UriCompliance.UNSAFE);
    return configuration;
  }

  private static SslConnectionFactory tls(SSLContext context, HttpConnectionFactory next) {
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setSslContext(context);
    SslConnectionFactory tls = new SslConnectionFactory(factory, next.getProtocol());
    // The customizer would refuse a Host that the certificate lacks, which is the client's to
    // judge.
    tls.setEnsureSecureRequestCustomizer(false);
    return tls;
  }

  private CallPool pool(String name, int mostThreads, int mostCalls) {
    QueuedThreadPool threads = threads(name, mostThreads);
    jetty.addBean(threads);
    return new CallPool(threads, mostCalls);
  }

  private static QueuedThreadPool threads(String name, int most) {
    QueuedThreadPool threads = new QueuedThreadPool(most, 0, (int) THREAD_IDLE_LIMIT.toMillis());
    threads.setName(name);
    threads.setDaemon(true);
    threads.setReservedThreads(0);
    threads.setMaxEvictCount(most);
    // With a timeout, a stop interrupts the threads, which closes the files that they are using.
    threads.setStopTimeout(0);
    return threads;
  }
}
