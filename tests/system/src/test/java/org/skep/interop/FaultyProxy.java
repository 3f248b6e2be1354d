package org.skep.interop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.protocol.Failure;
import org.skep.protocol.json.MessageWriter;

/** Passes requests on to the server, and spoils one kind, given as a pattern for "METHOD /path". */
final class FaultyProxy implements AutoCloseable {
  static final String REASON = "the proxy broke";

  private enum Fault {
    REFUSE,
    LOSE_REPLY,
    HOLD_REPLY
  }

  private final HttpServer listener = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
  private final CompletableFuture<Void> held = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private final URI server;
  private final String spoiled;
  private final Fault fault;
  private final AtomicInteger pagesOwed = new AtomicInteger();

  private FaultyProxy(URI server, String spoiled, Fault fault) throws IOException {
    this.server = server;
    this.spoiled = spoiled;
    this.fault = fault;
    listener.createContext("/", this::handle);
    listener.start();
  }

  /** Answers 502, after the server has carried the request out or without asking it. */
  static FaultyProxy failing(URI server, String request, boolean carriedOut) throws IOException {
    return new FaultyProxy(server, request, carriedOut ? Fault.LOSE_REPLY : Fault.REFUSE);
  }

  /** Keeps the server's reply until {@link #release}. */
  static FaultyProxy holding(URI server, String request) throws IOException {
    return new FaultyProxy(server, request, Fault.HOLD_REPLY);
  }

  /** Answers the next requests with a 404 page, as Payara does while it deploys. */
  void deployFor(int requests) {
    pagesOwed.set(requests);
  }

  boolean isDeploying() {
    return pagesOwed.get() > 0;
  }

  String url() {
    return "http://127.0.0.1:" + listener.getAddress().getPort();
  }

  void awaitHeld() {
    held.orTimeout(1, TimeUnit.MINUTES).join();
  }

  void release() {
    released.complete(null);
  }

  @Override
  public void close() {
    release();
    listener.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    if (pagesOwed.getAndUpdate(owed -> Math.max(0, owed - 1)) > 0) {
      exchange.getRequestBody().readAllBytes();
      answer(exchange, 404, "<html>Not Found</html>".getBytes(UTF_8));
      return;
    }
    boolean hit =
        (exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath()).matches(spoiled);
    if (hit && fault != Fault.HOLD_REPLY) {
      if (fault == Fault.LOSE_REPLY) {
        forward(exchange).expect(200);
      }
      answer(exchange, 502, MessageWriter.write(new Failure(REASON)));
      return;
    }
    HttpReply reply = forward(exchange);
    if (hit) {
      held.complete(null);
      released.join();
    }
    answer(exchange, reply.status(), reply.bytes());
  }

  private HttpReply forward(HttpExchange exchange) throws IOException {
    return Http.to(server)
        .header("Authorization", exchange.getRequestHeaders().getFirst("Authorization"))
        .send(
            exchange.getRequestMethod(),
            exchange.getRequestURI().toString(),
            exchange.getRequestBody().readAllBytes());
  }

  private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
