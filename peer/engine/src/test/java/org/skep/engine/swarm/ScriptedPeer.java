package org.skep.engine.swarm;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skep.engine.swarm.wire.Extensions;
import org.skep.engine.swarm.wire.Frames;
import org.skep.engine.swarm.wire.Message;
import org.skep.engine.swarm.wire.MessageDecoder;
import org.skep.engine.swarm.wire.WireId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.torrent.Torrent;

/** A peer on a plain socket, which says only what a test tells it to. */
final class ScriptedPeer implements AutoCloseable {
  private final Socket socket;
  private final EmbeddedChannel decoder;

  ScriptedPeer(Socket socket, Torrent torrent, String name) throws IOException {
    this.socket = socket;
    this.decoder =
        new EmbeddedChannel(new MessageDecoder(torrent.pieceBytes(), torrent.totalBytes()));
    socket.setSoTimeout(60_000);
    send(new Message.Handshake(torrent.infoHash(), WireId.of(new PeerId(name)), true));
  }

  ScriptedPeer introduce(String key) throws IOException {
    return send(
        new Message.Introduction(new Extensions(0, 0, 0, key == null ? null : new Secret(key))));
  }

  ScriptedPeer send(Message... messages) throws IOException {
    ByteBuf bytes = Unpooled.buffer();
    Stream.of(messages).forEach(message -> Frames.write(message, bytes));
    return sendRaw(ByteBufUtil.getBytes(bytes));
  }

  ScriptedPeer sendRaw(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return this;
  }

  /** The next message of a kind, or nothing if the connection ends first. */
  <T> Optional<T> next(Class<T> kind) throws IOException {
    for (Object message = read(); message != null; message = read()) {
      if (kind.isInstance(message)) {
        return Optional.of(kind.cast(message));
      }
    }
    return Optional.empty();
  }

  /** All that comes until the other end hangs up. */
  List<Object> untilCut() throws IOException {
    List<Object> messages = new ArrayList<>();
    for (Object message = read(); message != null; message = read()) {
      messages.add(message);
    }
    return messages;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private Object read() throws IOException {
    byte[] buffer = new byte[4096];
    try {
      while (decoder.inboundMessages().isEmpty()) {
        int length = socket.getInputStream().read(buffer);
        if (length < 0) {
          return null;
        }
        decoder.writeInbound(Unpooled.copiedBuffer(buffer, 0, length));
      }
    } catch (SocketException reset) {
      return null;
    }
    return decoder.readInbound();
  }
}
