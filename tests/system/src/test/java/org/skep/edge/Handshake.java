package org.skep.edge;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.skep.cli.publish.Published;
import org.skep.vocabulary.Endpoint;

/** A bare BitTorrent connection, to see whether an edge takes it and when it ends it. */
public final class Handshake implements AutoCloseable {
  private static final int LENGTH = 68;

  private final Socket socket;

  public Handshake(String from, Endpoint to, Published content) throws IOException {
    socket = new Socket(to.address().value(), to.port().value(), InetAddress.getByName(from), 0);
    socket.setSoTimeout(20_000);
    socket
        .getOutputStream()
        .write(
            ByteBuffer.allocate(LENGTH)
                .put("\023BitTorrent protocol".getBytes(US_ASCII))
                .putLong(0)
                .put(content.infoHash().bytes())
                .put(UUID.randomUUID().toString().getBytes(US_ASCII), 0, 20)
                .array());
  }

  /** Whether the edge sends a handshake, and then says what it has. */
  public boolean isAnswered() throws IOException {
    try {
      return socket.getInputStream().readNBytes(LENGTH + 5).length == LENGTH + 5;
    } catch (SocketException reset) {
      return false;
    }
  }

  /** Returns once the edge has closed the connection; a time-out fails the test. */
  void awaitEnd() throws IOException {
    try {
      socket.getInputStream().readAllBytes();
    } catch (SocketException reset) {
      assertThat(reset).hasMessageContaining("reset");
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
