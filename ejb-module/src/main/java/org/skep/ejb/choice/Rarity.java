package org.skep.ejb.choice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;

/** Finds the rare fragments among some peers (X.609.1, 8.2.4). */
public final class Rarity {
  private static final int MOST_LISTED = 1_000;

  /** Ids this far beyond the lowest are not counted, which bounds the cost of a wide range. */
  private static final int WINDOW = 1 << 18;

  private Rarity() {}

  /**
   * Returns the fragments that some peer holds but that have fewer holders than average, rarest
   * first.
   *
   * @param unwanted the fragments that the requester has already
   */
  public static List<Long> among(List<Peer> peers, FragmentSet unwanted) {
    List<FragmentSet> held = holdings(peers);
    if (held.isEmpty()) {
      return List.of();
    }
    long base = held.stream().flatMapToLong(set -> set.first().stream()).min().orElseThrow();
    long last = held.stream().flatMapToLong(set -> set.last().stream()).max().orElseThrow();
    int[] holders = count(held, base, (int) Math.min(last - base, WINDOW - 1) + 1);
    double average = Arrays.stream(holders).filter(count -> count > 0).average().orElseThrow();
    return IntStream.range(0, holders.length)
        .filter(i -> holders[i] > 0 && holders[i] < average && !unwanted.contains(base + i))
        .mapToLong(i -> (long) holders[i] * WINDOW + i)
        .sorted()
        .limit(MOST_LISTED)
        .mapToObj(ranked -> base + ranked % WINDOW)
        .toList();
  }

  /** A complete peer holds as many fragments as any of the peers says there are. */
  private static List<FragmentSet> holdings(List<Peer> peers) {
    long count = 0;
    for (Peer peer : peers) {
      Progress progress = peer.progress();
      count = progress == null ? count : Math.max(count, progress.holdings().fragmentCount());
    }
    FragmentSet everything =
        FragmentSet.of(List.of(), Optional.of(new FragmentSet.Range(0, count - 1)));
    return peers.stream()
        .map(peer -> peer.holdsAll() ? everything : peer.fragments())
        .filter(set -> !set.isEmpty())
        .toList();
  }

  /** Counts, for each fragment from the base on, how many of the sets hold it. */
  public static int[] count(List<FragmentSet> held, long base, int width) {
    // A difference array makes each range cost two writes, however wide it is.
    int[] steps = new int[width + 1];
    for (FragmentSet set : held) {
      set.range().ifPresent(range -> step(steps, range.first() - base, range.last() - base));
    }
    for (int i = 1; i < width; i++) {
      steps[i] += steps[i - 1];
    }
    int[] counts = Arrays.copyOf(steps, width);
    held.forEach(set -> set.countSingles(counts, base));
    return counts;
  }

  private static void step(int[] steps, long first, long last) {
    int width = steps.length - 1;
    if (first < width) {
      steps[(int) first]++;
      steps[(int) Math.min(last, width - 1) + 1]--;
    }
  }
}
