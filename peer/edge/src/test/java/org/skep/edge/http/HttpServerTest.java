package org.skep.edge.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.edge.http.HttpServer.Bounds;
import org.skep.protocol.Failure;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HttpServerTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final Duration SHORT = Duration.ofMillis(500);
  private static final Duration LONG = Duration.ofHours(1);
  private static final String CLOSE = "Connection: close\r\n";

  private final Semaphore begun = new Semaphore(0);
  private final Semaphore ended = new Semaphore(0);
  private final BlockingQueue<Call> handedOver = new LinkedBlockingQueue<>();
  private final List<AutoCloseable> opened = new ArrayList<>();
  private int port;

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  @Test
  void whenSlowCallersFillTheLimitOthersAreToldToRetryAndControlCallsAreAnswered()
      throws Exception {
    start(new Bounds(2, LONG, LONG));
    Socket sender = call("PUT /count", CLOSE + "Content-Length: 2\r\n", "x");
    Socket reader = call("GET /endless", "", "");
    begun.acquire(2);

    assertThat(rest(call("PUT /count", CLOSE + "Content-Length: 1\r\n", "x")))
        .startsWith("HTTP/1.1 503")
        .contains("Retry-After: 2")
        .endsWith("the edge is busy; try again soon\"}");
    assertThat(rest(call("HEAD /count", CLOSE, "")))
        .startsWith("HTTP/1.1 503")
        .endsWith("\r\n\r\n");
    assertThat(rest(call("GET /resources", "", ""))).startsWith("HTTP/1.1 200");

    sender.getOutputStream().write('y');
    assertThat(rest(sender)).startsWith("HTTP/1.1 200").contains("2 bytes");
    assertThat(until(reader, "\r\n")).startsWith("HTTP/1.1 200");
    ended.acquire(2);
    await()
        .untilAsserted(
            () -> assertThat(rest(call("GET /count", CLOSE, ""))).startsWith("HTTP/1.1 200"));
  }

  @Test
  void oneConnectionCarriesCallAfterCallAndNoReplyNamesTheSoftware() throws IOException {
    start(Bounds.DEFAULT);
    Socket socket = call("PUT /count", "Content-Length: 3\r\n", "abc");
    assertThat(until(socket, "}")).contains("3 bytes").doesNotContain("Server:", "Jetty");
    send(socket, "GET /refuse", "", "");
    assertThat(until(socket, "}")).startsWith("HTTP/1.1 422");
    send(socket, "PUT /count", "Transfer-Encoding: chunked\r\n", "2\r\nab\r\n0\r\n\r\n");
    assertThat(until(socket, "}")).contains("2 bytes");
  }

  @Test
  void aReplyOfUnknownLengthArrivesAsItIsWrittenAndKeepsTheConnection() throws Exception {
    start(Bounds.DEFAULT);
    Socket socket = call("GET /live", "", "");
    assertThat(until(socket, "first")).contains("Transfer-Encoding: chunked");
    Call call = handedOver.take();
    call.write(4, buffer -> buffer.put("last".getBytes(UTF_8)), call::end);
    assertThat(until(socket, "\r\n0\r\n\r\n")).contains("last");

    send(socket, "GET /count", "", "");
    assertThat(until(socket, "}")).startsWith("HTTP/1.1 200");
  }

  @Test
  void anAbortedReplyOfUnknownLengthDoesNotLookWhole() throws Exception {
    start(Bounds.DEFAULT);
    Socket socket = call("GET /live", "", "");
    until(socket, "first");
    handedOver.take().abort();
    assertThat(rest(socket)).doesNotContain("0");
  }

  @Test
  void callsThatWaitHoldNoThreads() throws Exception {
    start(new Bounds(300, LONG, LONG));
    for (int i = 0; i < 100; i++) {
      call("GET /wait/3600000", "", "");
      call("PUT /count", "Content-Length: 2\r\n", "x");
    }
    call("GET /endless", "", "");
    begun.acquire(201);
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().startsWith("http-transfer")));
    assertThat(ended.availablePermits()).isZero();
  }

  @Test
  void aCallerThatStallsIsCutOffButOneThatIsMadeToWaitIsNot() throws Exception {
    start(new Bounds(9, LONG, SHORT));
    call("GET /endless", "", "");
    assertThat(rest(call("PUT /count", "Content-Length: 2\r\n", "x"))).isEmpty();
    ended.acquire(2);
    assertThat(rest(call("PUT /wait/1500", CLOSE + "Content-Length: 1\r\n", "x")))
        .contains("1 bytes");
  }

  @Test
  void headersMayNotTrickleInForEverButACallMayOutlastTheirLimit() throws Exception {
    start(new Bounds(9, SHORT, LONG));
    Socket socket = call("GET /wait/1500", "", "");
    assertThat(until(socket, "}")).startsWith("HTTP/1.1 200");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              try {
                socket.getOutputStream().write('G');
                return false;
              } catch (SocketException closed) {
                return true;
              }
            });
  }

  @Test
  void cuttingACallEndsItWhileItWaitsForTheCaller() throws Exception {
    start(new Bounds(9, LONG, LONG));
    Socket socket = call("PUT /cuttable", "Content-Length: 2\r\n", "");
    handedOver.take().cut();
    assertThat(rest(socket)).isEmpty();
    assertThat(ended.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void aRefusalReachesACallerThatSendsItsWholeBodyBeforeItReads() throws IOException {
    start(Bounds.DEFAULT);
    byte[] body = new byte[32 << 20];
    Socket socket = call("PUT /refuse", "Content-Length: " + body.length + "\r\n", "");
    socket.getOutputStream().write(body);
    assertThat(rest(socket)).startsWith("HTTP/1.1 422").endsWith("{\"reason\":\"refused\"}");
  }

  @Test
  void aBodyIsAskedForOnlyWhenItIsWanted() throws IOException {
    start(Bounds.DEFAULT);
    String expect = "Expect: 100-continue\r\nContent-Length: 1\r\n";
    assertThat(rest(call("PUT /refuse", expect, ""))).startsWith("HTTP/1.1 422");
    Socket socket = call("PUT /count", expect, "");
    assertThat(until(socket, "\r\n\r\n")).startsWith("HTTP/1.1 100");
    socket.getOutputStream().write('x');
    assertThat(until(socket, "}")).contains("1 bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /path/%C3%A5%20+1    | 200 | [path, å +1]
      /path/å              | 200 | [path, å]
      /path//50%25;a=b?q   | 200 | [path, 50%;a=b]
      /path/a%2Fb/../[c]   | 200 | [path, a/b, .., [c]]
      /path/a%0Ab%5C       | 200 | [path, a\\nb\\\\]
      /path/50%off         | 400 | {"reason":"the
      /path/a b            | 400 | {"reason":"the request is not valid HTTP"}
      """)
  void pathsAreTakenAsTheyAreWritten(String path, int status, String body) throws IOException {
    start(Bounds.DEFAULT);
    assertThat(rest(call("GET " + path, CLOSE, "")))
        .startsWith("HTTP/1.1 " + status)
        .contains("application/json", body)
        .doesNotContain("Jetty");
  }

  private void start(Bounds bounds) throws IOException {
    HttpServer server = new HttpServer(Optional.empty(), bounds);
    opened.add(server);
    // An edge tries one port after another.
    try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
      assertThatExceptionOfType(BindException.class)
          .isThrownBy(() -> server.bind(new InetSocketAddress(LOOPBACK, taken.getLocalPort())));
    }
    port = server.bind(new InetSocketAddress(LOOPBACK, 0)).value();
    server.open(this::serve);
  }

  private void serve(Call call) throws IOException {
    call.onEnd(ended::release);
    begun.release();
    List<String> path = call.path();
    switch (path.get(0)) {
      case "path" -> call.reply(200, new Failure(path.toString()));
      case "refuse" -> throw new HttpFailure(422, "refused");
      case "wait" ->
          call.after(Duration.ofMillis(Long.parseLong(path.get(1))), () -> count(call, 0));
      case "endless" -> call.begin(200, OptionalLong.empty(), () -> writeForEver(call));
      case "live" ->
          call.begin(
              200,
              OptionalLong.empty(),
              () ->
                  call.write(
                      5,
                      buffer -> buffer.put("first".getBytes(UTF_8)),
                      () -> handedOver.add(call)));
      case "cuttable" -> {
        count(call, 0);
        handedOver.add(call);
      }
      default -> count(call, 0);
    }
  }

  private static void count(Call call, int soFar) {
    call.read(
        2,
        bytes -> {
          if (bytes.hasRemaining()) {
            count(call, soFar + bytes.remaining());
          } else {
            call.reply(200, new Failure(soFar + " bytes"));
          }
        });
  }

  private static void writeForEver(Call call) throws IOException {
    byte[] part = new byte[HttpServer.BUFFER_BYTES];
    call.write(part.length, buffer -> buffer.put(part), () -> writeForEver(call));
  }

  private Socket call(String line, String headers, String body) throws IOException {
    Socket socket = new Socket(LOOPBACK, port);
    opened.add(socket);
    socket.setSoTimeout(60_000);
    send(socket, line, headers, body);
    return socket;
  }

  private static void send(Socket socket, String line, String headers, String body)
      throws IOException {
    String request = line + " HTTP/1.1\r\nHost: edge\r\n" + headers + "\r\n" + body;
    socket.getOutputStream().write(request.getBytes(UTF_8));
  }

  private static String until(Socket socket, String end) throws IOException {
    StringBuilder text = new StringBuilder();
    while (!text.toString().endsWith(end)) {
      int next = socket.getInputStream().read();
      assertThat(next).as("the byte after %s", text).isNotNegative();
      text.append((char) next);
    }
    return text.toString();
  }

  private static String rest(Socket socket) throws IOException {
    return new String(socket.getInputStream().readAllBytes(), UTF_8);
  }
}
