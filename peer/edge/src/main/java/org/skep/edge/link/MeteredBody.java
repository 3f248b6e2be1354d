package org.skep.edge.link;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.skep.edge.http.HttpFailure;
import org.skep.engine.limit.Throttle;

/** An upload's bytes, taken no faster than the reservation allows, and counted. */
final class MeteredBody {
  private final byte[] buffer = new byte[Link.BUFFER_BYTES];
  private final InputStream body;
  private final Throttle lane;

  MeteredBody(InputStream body, Throttle lane) {
    this.body = body;
    this.lane = lane;
  }

  /** From one to {@code most} bytes, which are good until the next call. */
  ByteBuffer next(long most) throws IOException, InterruptedException {
    int count = body.read(buffer, 0, (int) Math.min(most, Math.min(buffer.length, lane.quantum())));
    if (count < 0) {
      throw new HttpFailure(BAD_REQUEST, "the body ends before the content does");
    }
    lane.await(count);
    lane.count(count);
    return ByteBuffer.wrap(buffer, 0, count);
  }

  void skip(long length) throws IOException, InterruptedException {
    long left = length;
    while (left > 0) {
      left -= next(left).remaining();
    }
  }
}
