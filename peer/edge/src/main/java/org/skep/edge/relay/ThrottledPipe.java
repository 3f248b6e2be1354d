package org.skep.edge.relay;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.skep.engine.limit.Throttle;

/**
 * One direction of a connection: holds what has arrived, and passes it on at its throttle's rate.
 * The source hears of each byte that has left and sends no more until then, which bounds the
 * backlog. Everything runs on one event loop.
 */
final class ThrottledPipe {
  /** Where the bytes go. One write is under way at a time. */
  interface Sink {
    /** Calls back on the event loop, and not at all if the write fails. */
    void write(byte[] bytes, Runnable written);

    void end();
  }

  private static final int LARGEST_WRITE = 64 * 1024;

  private final EventLoop loop;
  private final Throttle throttle;
  private final Sink sink;
  private final IntConsumer passed;
  private ByteBuf backlog = Unpooled.buffer(0);
  private boolean busy;
  private boolean ending;
  private boolean over;

  ThrottledPipe(EventLoop loop, Throttle throttle, Sink sink, IntConsumer passed) {
    this.loop = loop;
    this.throttle = throttle;
    this.sink = sink;
    this.passed = passed;
  }

  void offer(byte[] bytes) {
    if (!ending && !over) {
      backlog.writeBytes(bytes);
      advance();
    }
  }

  /** Ends the sink once the backlog has gone out. */
  void end() {
    ending = true;
    advance();
  }

  void abandon() {
    over = true;
  }

  boolean isEmpty() {
    return !backlog.isReadable();
  }

  boolean isOver() {
    return over;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Its sink deals with failures.
  private void advance() {
    if (busy || over) {
      return;
    }
    if (!isEmpty()) {
      busy = true;
      int length = Math.min(backlog.readableBytes(), Math.min(LARGEST_WRITE, throttle.quantum()));
      loop.schedule(() -> pass(length), throttle.reserve(length).toNanos(), TimeUnit.NANOSECONDS);
    } else if (ending) {
      over = true;
      sink.end();
    }
  }

  private void pass(int length) {
    if (over) {
      return;
    }
    byte[] bytes = new byte[length];
    backlog.readBytes(bytes);
    // An idle connection keeps no memory.
    backlog = isEmpty() ? Unpooled.buffer(0) : backlog.discardSomeReadBytes();
    sink.write(
        bytes,
        () -> {
          throttle.count(length);
          busy = false;
          passed.accept(length);
          advance();
        });
  }
}
