package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.skep.protocol.orcp.NetworkAddress;

/** A service on loopback that sends back what it gets, and the visitors who try it. */
final class Echo implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Echo() throws IOException {
    threads.submit(
        () -> {
          while (true) {
            Socket socket = listener.accept();
            threads.submit(
                () -> {
                  try (socket) {
                    return socket.getInputStream().transferTo(socket.getOutputStream());
                  }
                });
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  static Socket visit(NetworkAddress address) throws IOException {
    Socket socket = new Socket(address.address(), address.port().value());
    socket.setSoTimeout(60_000);
    return socket;
  }

  /** Sends random bytes and half-closes, and expects them all back. */
  void assertAnswersAt(NetworkAddress address, int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    try (Socket socket = visit(address)) {
      threads.submit(
          () -> {
            socket.getOutputStream().write(bytes);
            socket.shutdownOutput();
            return null;
          });
      assertThat(Arrays.mismatch(socket.getInputStream().readAllBytes(), bytes))
          .as("first wrong byte")
          .isEqualTo(-1);
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
