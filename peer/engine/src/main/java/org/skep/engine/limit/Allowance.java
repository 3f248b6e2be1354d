package org.skep.engine.limit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What one user of a node may use and has used, over all its connections of any kind together. */
public final class Allowance implements AutoCloseable {
  private final Slots slots;
  private final Throttle uplink;
  private final Throttle downlink;
  private volatile DedicatedCapacity dedicated = DedicatedCapacity.NONE;
  private volatile long ceiling = Long.MAX_VALUE;
  private volatile boolean closed;

  /** It shares the pool in everything until something is booked. */
  public Allowance(SharedCapacity pool) {
    slots = pool.slots();
    uplink = new Throttle(this, pool.uplink());
    downlink = new Throttle(this, pool.downlink());
  }

  public static Allowance unlimited() {
    return new Allowance(new SharedCapacity());
  }

  /** The one that can give a new connection most, of those that are not closed. */
  public static Optional<Allowance> bestOf(List<Allowance> choices, boolean downloading) {
    return choices.stream()
        .filter(each -> !each.isClosed())
        .max(
            Comparator.comparing((Allowance each) -> each.slots.hasRoomFor(each))
                .thenComparingLong(
                    each ->
                        (downloading ? each.downlink : each.uplink).rate()
                            / (each.connections() + 1)));
  }

  /** Takes effect on live connections too; those beyond a lowered number are cut. */
  public void book(DedicatedCapacity capacity) {
    dedicated = capacity;
    uplink.book(capacity.uplink());
    downlink.book(capacity.downlink());
    slots.book(this, capacity.connections());
  }

  public DedicatedCapacity dedicated() {
    return dedicated;
  }

  /** What is sent. */
  public Throttle uplink() {
    return uplink;
  }

  /** What is received. */
  public Throttle downlink() {
    return downlink;
  }

  /**
   * A slot for one connection. When none is free, the lowest connection of a lower priority makes
   * room.
   *
   * @param cut closes the connection without blocking; it may be called from any thread
   */
  public Optional<Slot> connect(int priority, Runnable cut) {
    return slots.take(this, priority, cut);
  }

  public int connections() {
    return slots.count(this);
  }

  /** Closes once both directions together have moved this much. */
  public void limitTraffic(long bytes) {
    ceiling = bytes;
    checkCeiling();
  }

  public long trafficLeft() {
    return Math.max(0, ceiling - traffic());
  }

  public boolean isClosed() {
    return closed;
  }

  /** Cuts every live connection, and refuses new ones. */
  @Override
  public void close() {
    closed = true;
    slots.cutAll(this);
  }

  void checkCeiling() {
    if (!closed && traffic() >= ceiling) {
      close();
    }
  }

  private long traffic() {
    return uplink.total() + downlink.total();
  }
}
