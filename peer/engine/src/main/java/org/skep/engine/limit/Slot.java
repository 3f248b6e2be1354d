package org.skep.engine.limit;

/** The right to keep one connection open. */
public final class Slot implements AutoCloseable {
  /** The priority of a connection that showed no priority key. */
  public static final int ORDINARY = 0;

  private final Slots slots;
  private final Allowance owner;
  private final Runnable cut;
  private volatile int priority;

  Slot(Slots slots, Allowance owner, int priority, Runnable cut) {
    this.slots = slots;
    this.owner = owner;
    this.priority = priority;
    this.cut = cut;
  }

  /** For a connection that proves its rank after it was let in. */
  public void setPriority(int priority) {
    this.priority = priority;
  }

  /** Gives the slot back. Doing so twice, or after it was cut, is harmless. */
  @Override
  public void close() {
    slots.free(this);
  }

  int priority() {
    return priority;
  }

  Allowance owner() {
    return owner;
  }

  void cut() {
    cut.run();
  }
}
