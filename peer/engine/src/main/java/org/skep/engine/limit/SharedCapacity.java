package org.skep.engine.limit;

/** What is left of a node's capacity, for the allowances that have none of their own. */
public final class SharedCapacity {
  private final RateLimiter uplink = new RateLimiter();
  private final RateLimiter downlink = new RateLimiter();
  private final Slots slots = new Slots();

  /** Rates are bytes a second. Shared connections beyond the new number are cut. */
  public void setUnreserved(long uplinkRate, long downlinkRate, int connections) {
    uplink.setRate(uplinkRate);
    downlink.setRate(downlinkRate);
    slots.setUnreserved(Math.max(0, connections));
  }

  RateLimiter uplink() {
    return uplink;
  }

  RateLimiter downlink() {
    return downlink;
  }

  Slots slots() {
    return slots;
  }
}
