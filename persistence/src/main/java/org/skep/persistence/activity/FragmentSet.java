package org.skep.persistence.activity;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.roaringbitmap.BatchIterator;
import org.roaringbitmap.RoaringBitmap;
import org.skep.vocabulary.Refusal;

/**
 * Some fragments of a content: single ids, and one range. The range stays two numbers, so that it
 * costs the same whatever its width. Immutable.
 */
public final class FragmentSet {
  public static final FragmentSet EMPTY = new FragmentSet(new RoaringBitmap(), Range.NONE);
  private static final long LARGEST_SINGLE = Integer.MAX_VALUE;
  private static final int BATCH = 256;

  /** Both ends are included. */
  public record Range(long first, long last) {
    static final Range NONE = new Range(0, -1);

    boolean isEmpty() {
      return last < first;
    }

    boolean contains(long id) {
      return first <= id && id <= last;
    }
  }

  private final RoaringBitmap singles;
  private final Range range;

  private FragmentSet(RoaringBitmap singles, Range range) {
    this.singles = singles;
    this.range = range;
  }

  public static FragmentSet of(List<Long> ids, Optional<Range> range) {
    return new FragmentSet(new RoaringBitmap(), range.orElse(Range.NONE)).plus(ids);
  }

  public FragmentSet plus(List<Long> ids) {
    if (ids.isEmpty()) {
      return this;
    }
    RoaringBitmap more = singles.clone();
    for (long id : ids) {
      checkSingle(id);
      if (!range.contains(id)) {
        more.add((int) id);
      }
    }
    more.runOptimize();
    more.trim();
    return new FragmentSet(more, range);
  }

  static void checkSingle(long id) {
    if (id < 0 || id > LARGEST_SINGLE) {
      throw Refusal.invalid(
          "fragment", "must be from 0 to %d, but is %d".formatted(LARGEST_SINGLE, id));
    }
  }

  public boolean isEmpty() {
    return range.isEmpty() && singles.isEmpty();
  }

  public boolean contains(long id) {
    return range.contains(id) || (id <= LARGEST_SINGLE && singles.contains((int) id));
  }

  public boolean containsAll(FragmentSet other) {
    return contains(other.range) && containsSingles(other.singles);
  }

  public boolean intersects(FragmentSet other) {
    return Math.max(range.first, other.range.first) <= Math.min(range.last, other.range.last)
        || touches(singles, other.range)
        || touches(other.singles, range)
        || RoaringBitmap.intersects(singles, other.singles);
  }

  public OptionalLong first() {
    return ends().min();
  }

  public OptionalLong last() {
    return ends().max();
  }

  /** The ids outside the range, rising. */
  public IntStream singles() {
    return singles.stream();
  }

  /** Adds one to {@code counts[id - base]} for each id outside the range that the array reaches. */
  public void countSingles(int[] counts, long base) {
    // The ids are read in batches. The bitmaps of one peer list hold a million ids, and a stream is
    // ten times slower.
    int[] batch = new int[BATCH];
    for (BatchIterator ids = singles.getBatchIterator(); ids.hasNext(); ) {
      int filled = ids.nextBatch(batch);
      for (int i = 0; i < filled; i++) {
        long place = batch[i] - base;
        if (place >= counts.length) {
          return;
        }
        counts[(int) place]++;
      }
    }
  }

  public Optional<Range> range() {
    return range.isEmpty() ? Optional.empty() : Optional.of(range);
  }

  /** The stored form: nothing if empty, else the range's ends and Roaring's portable format. */
  byte[] toBytes() {
    if (isEmpty()) {
      return new byte[0];
    }
    ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES + singles.serializedSizeInBytes());
    singles.serialize(bytes.putLong(range.first).putLong(range.last));
    return bytes.array();
  }

  public static FragmentSet fromBytes(byte[] stored) {
    if (stored.length == 0) {
      return EMPTY;
    }
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    Range range = new Range(bytes.getLong(), bytes.getLong());
    RoaringBitmap singles = new RoaringBitmap();
    try {
      singles.deserialize(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new FragmentSet(singles, range);
  }

  private boolean contains(Range wanted) {
    if (range.isEmpty()) {
      return singlesCover(wanted.first, wanted.last);
    }
    return singlesCover(wanted.first, Math.min(wanted.last, range.first - 1))
        && (wanted.last <= range.last
            || singlesCover(Math.max(wanted.first, range.last + 1), wanted.last));
  }

  private boolean singlesCover(long first, long last) {
    return last < first || (last <= LARGEST_SINGLE && singles.contains(first, last + 1));
  }

  private boolean containsSingles(RoaringBitmap wanted) {
    if (wanted.isEmpty() || singles.contains(wanted)) {
      return true;
    }
    if (range.isEmpty()) {
      return false;
    }
    RoaringBitmap rest = RoaringBitmap.andNot(wanted, singles);
    return range.contains(rest.first()) && range.contains(rest.last());
  }

  private static boolean touches(RoaringBitmap ids, Range range) {
    return !range.isEmpty()
        && range.first <= LARGEST_SINGLE
        && !ids.isEmpty()
        && range.contains(ids.nextValue((int) range.first));
  }

  private LongStream ends() {
    return LongStream.concat(
        range.isEmpty() ? LongStream.empty() : LongStream.of(range.first, range.last),
        singles.isEmpty() ? LongStream.empty() : LongStream.of(singles.first(), singles.last()));
  }
}
