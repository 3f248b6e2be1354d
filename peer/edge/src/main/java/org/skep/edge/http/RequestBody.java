package org.skep.edge.http;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A request's body. The socket is read only when the reader has used up what came before. */
final class RequestBody extends InputStream {
  private record Chunk(ByteBuffer bytes, boolean last, boolean broken) {}

  private final BlockingQueue<Chunk> arrived = new LinkedBlockingQueue<>();
  private final Channel channel;
  private Chunk current = new Chunk(ByteBuffer.allocate(0), false, false);

  RequestBody(Channel channel) {
    this.channel = channel;
  }

  void add(HttpContent content) {
    arrived.add(
        new Chunk(
            ByteBuffer.wrap(ByteBufUtil.getBytes(content.content())),
            content instanceof LastHttpContent,
            content.decoderResult().isFailure()));
  }

  void breakOff() {
    arrived.add(new Chunk(ByteBuffer.allocate(0), true, true));
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(current.bytes().get()) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, current.bytes().remaining());
    current.bytes().get(into, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!current.bytes().hasRemaining() && !current.last()) {
      current = next();
    }
    if (current.broken()) {
      throw new Call.Gone("the request was cut short");
    }
    return current.bytes().hasRemaining();
  }

  private Chunk next() throws IOException {
    if (arrived.isEmpty()) {
      channel.read();
    }
    try {
      Chunk chunk = arrived.poll(Call.PATIENCE.toSeconds(), TimeUnit.SECONDS);
      if (chunk == null) {
        throw new Call.Gone("the request has stalled");
      }
      return chunk;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
