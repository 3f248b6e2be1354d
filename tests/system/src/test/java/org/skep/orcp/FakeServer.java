package org.skep.orcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.skep.wire.ReplyChecks;

/** An HTTP server on loopback that remembers how it was called. */
final class FakeServer implements AutoCloseable {
  private final List<Call> calls = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Function<Call, Answer> answering;
  private final HttpServer server;

  record Call(String method, String path, Optional<String> authorization, String body) {
    JsonNode json() {
      return ReplyChecks.json(body);
    }
  }

  /** A status, and JSON that may have single quotes. */
  record Answer(int status, String body) {
    static final Answer NEVER = new Answer(0, "");
    static final Answer HANG_UP = new Answer(-1, "");
  }

  FakeServer(Function<Call, Answer> answering) {
    this.answering = answering;
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  int port() {
    return server.getAddress().getPort();
  }

  String authority() {
    return "127.0.0.1:" + port();
  }

  String url() {
    return "http://" + authority();
  }

  List<Call> calls() {
    return List.copyOf(calls);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Call call =
        new Call(
            exchange.getRequestMethod(),
            exchange.getRequestURI().getPath(),
            Optional.ofNullable(exchange.getRequestHeaders().getFirst("Authorization")),
            new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    calls.add(call);
    Answer answer = answering.apply(call);
    if (answer.equals(Answer.NEVER)) {
      return;
    }
    try (exchange) {
      if (!answer.equals(Answer.HANG_UP)) {
        byte[] bytes = answer.body().replace('\'', '"').getBytes(UTF_8);
        exchange.getResponseHeaders().set("Connection", "close");
        exchange.sendResponseHeaders(answer.status(), bytes.length == 0 ? -1 : bytes.length);
        exchange.getResponseBody().write(bytes);
      }
    }
  }
}
