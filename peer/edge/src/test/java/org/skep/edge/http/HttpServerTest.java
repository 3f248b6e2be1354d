package org.skep.edge.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HttpServerTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int MEBIBYTE = 1 << 20;

  private final HttpServer server = new HttpServer(Optional.empty(), 2);
  private final Semaphore begun = new Semaphore(0);
  private int port;

  @BeforeEach
  void start() throws IOException {
    port = server.bind(new InetSocketAddress(LOOPBACK, 0)).value();
    server.open(this::serve);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void withEveryThreadHeldBySlowCallersOthersAreToldToRetryAndTheServerIsStillAnswered()
      throws Exception {
    try (Socket sender = call("PUT /links/a HTTP/1.1\r\nContent-Length: 2\r\n\r\nx");
        Socket reader = call("GET /links/endless HTTP/1.1\r\n\r\n")) {
      assertThat(begun.tryAcquire(2, 60, TimeUnit.SECONDS)).isTrue();

      assertThat(reply(call("PUT /links/b HTTP/1.1\r\nContent-Length: 1\r\n\r\nx")))
          .startsWith("HTTP/1.1 503")
          .contains("Retry-After: 2")
          .endsWith("the edge is busy; try again soon\"}");
      assertThat(reply(call("HEAD /links/b HTTP/1.1\r\n\r\n")))
          .startsWith("HTTP/1.1 503")
          .endsWith("\r\n\r\n");
      assertThat(reply(call("GET /resources HTTP/1.1\r\n\r\n"))).startsWith("HTTP/1.1 200");

      sender.getOutputStream().write('y');
      assertThat(reply(sender)).startsWith("HTTP/1.1 200");
      assertThat(reader.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");
    }
  }

  private void serve(Call call) throws IOException {
    begun.release();
    call.openBody().readAllBytes();
    int mebibytes = call.path().contains("endless") ? 1024 : 0;
    call.begin(HttpResponseStatus.OK, (long) mebibytes * MEBIBYTE);
    for (int i = 0; i < mebibytes; i++) {
      call.write(ByteBuffer.allocate(MEBIBYTE));
    }
  }

  private Socket call(String request) throws IOException {
    Socket socket = new Socket(LOOPBACK, port);
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  private static String reply(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
