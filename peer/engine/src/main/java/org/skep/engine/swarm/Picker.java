package org.skep.engine.swarm;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/** Chooses the next piece to ask a peer for: the rarest that nobody else is fetching. */
final class Picker {
  /** Bounds the cost of one choice in a torrent of very many pieces. */
  private static final int MOST_COMPARED = 2048;

  private static final int MOST_FETCHERS = 2;

  private final int[] holders;
  private final int[] fetchers;
  private final BitSet missing = new BitSet();
  private final BitSet unclaimed = new BitSet();
  private final RandomGenerator random;

  Picker(int pieceCount, RandomGenerator random) {
    this.holders = new int[pieceCount];
    this.fetchers = new int[pieceCount];
    this.random = random;
    missing.set(0, pieceCount);
    unclaimed.set(0, pieceCount);
  }

  /** Returns whether that is news. */
  boolean obtained(int piece) {
    boolean news = missing.get(piece);
    missing.clear(piece);
    unclaimed.clear(piece);
    return news;
  }

  boolean has(int piece) {
    return !missing.get(piece);
  }

  boolean isComplete() {
    return missing.isEmpty();
  }

  boolean isAllClaimed() {
    return unclaimed.isEmpty();
  }

  BitSet held() {
    BitSet held = (BitSet) missing.clone();
    held.flip(0, holders.length);
    return held;
  }

  boolean wantsAnyOf(BitSet pieces) {
    return missing.intersects(pieces);
  }

  void addHolder(int piece) {
    holders[piece]++;
  }

  void removeHolder(BitSet pieces) {
    pieces.stream().forEach(piece -> holders[piece]--);
  }

  void claim(int piece) {
    fetchers[piece]++;
    unclaimed.clear(piece);
  }

  void release(int piece) {
    if (--fetchers[piece] == 0 && missing.get(piece)) {
      unclaimed.set(piece);
    }
  }

  /** Equals are taken from a random place, so that peers soon have something for each other. */
  OptionalInt rarestOf(BitSet offered) {
    BitSet candidates = (BitSet) offered.clone();
    candidates.and(unclaimed);
    int best = -1;
    int piece = random.nextInt(holders.length);
    for (int left = Math.min(candidates.cardinality(), MOST_COMPARED); left > 0; left--) {
      int next = candidates.nextSetBit(piece + 1);
      piece = next >= 0 ? next : candidates.nextSetBit(0);
      if (best < 0 || holders[piece] < holders[best]) {
        best = piece;
      }
    }
    return best < 0 ? OptionalInt.empty() : OptionalInt.of(best);
  }

  /** The endgame: once every piece is being fetched, one that may be raced for. */
  OptionalInt duplicateOf(BitSet offered) {
    return isAllClaimed()
        ? missing.stream().filter(p -> offered.get(p) && fetchers[p] < MOST_FETCHERS).findFirst()
        : OptionalInt.empty();
  }
}
