package org.skep.edge.relay;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.skep.vocabulary.Port;

/** A TCP service on loopback, which gives each connection a thread. */
final class LocalService implements AutoCloseable {
  interface Conversation {
    void hold(Socket socket) throws Exception;
  }

  static final Conversation ECHO =
      socket -> socket.getInputStream().transferTo(socket.getOutputStream());

  private final ServerSocket listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();

  LocalService(Conversation conversation) throws IOException {
    threads.submit(
        () -> {
          while (true) {
            Socket socket = listener.accept();
            threads.submit(
                () -> {
                  try (socket) {
                    conversation.hold(socket);
                  }
                  return null;
                });
          }
        });
  }

  Port port() {
    return new Port(listener.getLocalPort());
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
