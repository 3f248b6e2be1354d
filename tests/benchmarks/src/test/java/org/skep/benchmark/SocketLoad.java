package org.skep.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.skep.vocabulary.Port;

/** Sockets on loopback that send or take bytes as fast as they can, until this is closed. */
final class SocketLoad implements AutoCloseable {
  interface Use {
    void of(Socket socket) throws IOException;
  }

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<AutoCloseable> sockets = new CopyOnWriteArrayList<>();

  static void flood(Socket socket) throws IOException {
    byte[] bytes = new byte[16 * 1024];
    while (!socket.isClosed()) {
      socket.getOutputStream().write(bytes);
    }
  }

  static Use counting(AtomicLong total) {
    return socket -> {
      byte[] bytes = new byte[64 * 1024];
      for (int read = 0; read >= 0; read = socket.getInputStream().read(bytes)) {
        total.addAndGet(read);
      }
    };
  }

  Port listen(Use use) throws IOException {
    ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    sockets.add(listener);
    threads.submit(
        () -> {
          while (true) {
            start(listener.accept(), use);
          }
        });
    return new Port(listener.getLocalPort());
  }

  void call(String host, int port, Use use) throws IOException {
    start(new Socket(host, port), use);
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable socket : sockets) {
      socket.close();
    }
    threads.shutdownNow();
  }

  private void start(Socket socket, Use use) {
    sockets.add(socket);
    threads.submit(
        () -> {
          use.of(socket);
          return null;
        });
  }
}
