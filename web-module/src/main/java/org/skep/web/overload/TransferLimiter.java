package org.skep.web.overload;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.skep.persistence.time.Ticker;

/**
 * Limits the threads that wait on clients' sockets, and the bytes held for those clients. A client
 * may be slow while there is room. When there is none, the transfer that is furthest behind is
 * evicted, so slow clients cannot keep fast ones out.
 */
final class TransferLimiter {
  private static final long BYTES_PER_SECOND = 64 << 10;
  private static final long HEAD_START = TimeUnit.MILLISECONDS.toNanos(500);

  /**
   * A transfer's credit is capped, because socket buffers accept megabytes at once even from a slow
   * client.
   */
  private static final long LONGEST_LEAD = TimeUnit.SECONDS.toNanos(2);

  /** This object's monitor guards this set, the next two fields and the state of each permit. */
  private final Set<Permit> moving = new HashSet<>();

  private final BurstQueue queue;
  private long heldBytes;

  private final Ticker ticker;

  TransferLimiter(Ticker ticker) {
    this.ticker = ticker;
    this.queue = new BurstQueue(this, ticker);
  }

  /** A transfer that is larger than {@code bytes} is let in when no other holds any. */
  record Bounds(int permits, long bytes, Duration longestWait) {}

  /**
   * Returns a permit for this thread, which must do nothing but the transfer until it has ended.
   */
  synchronized Permit enter(long bytes, Bounds bounds) {
    if (!makeRoom(bytes, bounds)
        && !queue.await(() -> makeRoom(bytes, bounds), bounds.longestWait())) {
      throw Overload.refusal();
    }
    Permit permit = new Permit(bounds);
    moving.add(permit);
    permit.hold(bytes);
    return permit;
  }

  private boolean makeRoom(long bytes, Bounds bounds) {
    while (!fits(bytes, heldBytes, bounds)) {
      if (!evict(permit -> permit.bytes > 0)) {
        return false;
      }
    }
    return moving.size() < bounds.permits() || evict(permit -> true);
  }

  private static boolean fits(long bytes, long others, Bounds bounds) {
    return bytes == 0 || others == 0 || others + bytes <= bounds.bytes();
  }

  private boolean evict(Predicate<Permit> helps) {
    long now = ticker.nanos();
    Optional<Permit> slowest =
        moving.stream()
            .filter(helps.and(permit -> permit.due - now < 0))
            .min(Comparator.comparingLong(permit -> permit.due - now));
    slowest.ifPresent(Permit::evict);
    return slowest.isPresent();
  }

  /** The permit for one transfer. Its bytes may stay counted after the transfer has ended. */
  final class Permit {
    private final Thread thread = Thread.currentThread();
    private final Bounds bounds;
    private long due = ticker.nanos() + HEAD_START;
    private long bytes;
    private boolean evicted;

    private Permit(Bounds bounds) {
      this.bounds = bounds;
    }

    /** Notes progress. */
    void moved(int count) {
      synchronized (TransferLimiter.this) {
        long now = ticker.nanos();
        long earned = TimeUnit.SECONDS.toNanos(count) / BYTES_PER_SECOND;
        due = now + Math.min(due - now + earned, LONGEST_LEAD);
      }
    }

    /**
     * Counts more bytes for a transfer of unknown size. It refuses instead of waiting, because
     * others may be waiting for what it holds.
     */
    void growTo(long total) {
      synchronized (TransferLimiter.this) {
        if (evicted || !fits(total, heldBytes - bytes, bounds)) {
          throw Overload.refusal();
        }
        hold(total);
      }
    }

    boolean wasEvicted() {
      synchronized (TransferLimiter.this) {
        return evicted;
      }
    }

    /** The thread is done with the socket, and is not interrupted from here on. */
    void endTransfer() {
      synchronized (TransferLimiter.this) {
        moving.remove(this);
        if (evicted) {
          Thread.interrupted();
        }
        TransferLimiter.this.notifyAll();
      }
    }

    void releaseBytes() {
      synchronized (TransferLimiter.this) {
        hold(0);
        TransferLimiter.this.notifyAll();
      }
    }

    private void hold(long total) {
      heldBytes += total - bytes;
      bytes = total;
    }

    /** An interrupt is the one thing that ends the container's blocking read or write. */
    private void evict() {
      evicted = true;
      moving.remove(this);
      hold(0);
      thread.interrupt();
    }
  }
}
