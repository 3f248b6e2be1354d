package org.skep.persistence.activity;

/**
 * Arithmetic on amounts that peers claim. It saturates at the largest value instead of overflowing.
 */
public final class Amounts {
  public static final int KIB = 1024;
  public static final long MOST_KIB = Long.MAX_VALUE / KIB;

  private Amounts() {}

  public static long plus(long sum, long more) {
    return sum > Long.MAX_VALUE - more ? Long.MAX_VALUE : sum + more;
  }

  public static long bytesOfKib(long kib) {
    return kib > MOST_KIB ? Long.MAX_VALUE : kib * KIB;
  }

  /** Rounds up, so that a peer with one byte left is not shown as complete. */
  public static long kibRoundedUp(long bytes) {
    return -Math.floorDiv(-bytes, KIB);
  }
}
