package org.skep.web.signal;

import jakarta.websocket.CloseReason;
import jakarta.websocket.SendResult;
import jakarta.websocket.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;

/** One WebSocket with its queue of outgoing frames, which are sent one at a time and in order. */
final class SignalSocket {
  private static final int MOST_FRAMES = 1_024;
  private static final int MOST_CHARACTERS = 1 << 20;
  private static final int LONGEST_REASON = 120;
  private static final Logger LOG = Logger.getLogger(SignalSocket.class.getName());

  private final Session session;

  /**
   * This object's monitor guards the queue and the next two fields. The session is never called
   * under it.
   */
  private final Queue<String> waiting = new ArrayDeque<>();

  private int characters;
  private boolean sending;

  SignalSocket(Session session) {
    this.session = session;
  }

  /**
   * Queues a frame without blocking. If the peer does not read and the queue fills, the socket is
   * closed rather than frames dropped.
   */
  void send(String frame) {
    boolean full;
    synchronized (this) {
      full = waiting.size() >= MOST_FRAMES || characters + frame.length() > MOST_CHARACTERS;
      if (!full) {
        waiting.add(frame);
        characters += frame.length();
        if (sending) {
          return;
        }
        sending = true;
      }
    }
    if (full) {
      close(CloseReason.CloseCodes.TRY_AGAIN_LATER, "too many frames are waiting to be read");
    } else {
      drain();
    }
  }

  /** Keeps an idle socket open through proxies, and finds a dead one. */
  void ping() {
    try {
      session.getAsyncRemote().sendPing(ByteBuffer.allocate(0));
    } catch (IOException | IllegalStateException gone) {
      close(CloseReason.CloseCodes.GOING_AWAY, "");
    }
  }

  boolean isOpen() {
    return session.isOpen();
  }

  void close(CloseReason.CloseCode code, String reason) {
    // A close frame has room for 123 bytes.
    String ascii = reason.replaceAll("[^ -~]", "?");
    try {
      session.close(
          new CloseReason(code, ascii.substring(0, Math.min(ascii.length(), LONGEST_REASON))));
    } catch (IOException | IllegalStateException e) {
      LOG.log(Level.FINE, "A socket was closed already", e);
    }
  }

  /**
   * Sends the queued frames. It loops while sends complete at once, and continues from a callback
   * when one has to wait.
   */
  private void drain() {
    for (Optional<String> frame = next(); frame.isPresent(); frame = next()) {
      AtomicBoolean handedOver = new AtomicBoolean();
      try {
        session.getAsyncRemote().sendText(frame.get(), result -> sent(result, handedOver));
      } catch (IllegalStateException closed) {
        return;
      }
      if (handedOver.compareAndSet(false, true)) {
        return;
      }
    }
  }

  private void sent(SendResult result, AtomicBoolean handedOver) {
    if (!result.isOK()) {
      close(CloseReason.CloseCodes.GOING_AWAY, "");
    } else if (!handedOver.compareAndSet(false, true)) {
      drain();
    }
  }

  private synchronized Optional<String> next() {
    Optional<String> frame = Optional.ofNullable(waiting.poll());
    characters -= frame.map(String::length).orElse(0);
    sending = frame.isPresent();
    return frame;
  }
}
