package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Which peer holds which fragments, kept apart from the server to check its answers against. */
final class Holdings {
  static final int PEERS = 10_000;
  static final int FRAGMENTS = 10_000;

  private static final int PEERS_IN_A_REPLY = 200;

  private final Map<String, BitSet> held = new ConcurrentHashMap<>();

  /** Gives a peer new fragments: from 1% to 99% of all, scattered, which no bitmap can compress. */
  BitSet draw(String peer, Random random) {
    double density = random.nextDouble(0.01, 0.99);
    BitSet fragments = new BitSet();
    IntStream.range(0, FRAGMENTS)
        .filter(fragment -> random.nextDouble() < density)
        .forEach(fragments::set);
    held.put(peer, fragments);
    return fragments;
  }

  long holdersOfAll(BitSet wanted) {
    return held.keySet().stream().filter(peer -> holdsAll(peer, wanted)).count();
  }

  /** A full reply, with those who hold all that is wanted first, and then those who hold part. */
  void checkHolders(BitSet wanted, List<String> listed) {
    assertThat(listed).hasSize(PEERS_IN_A_REPLY).doesNotHaveDuplicates();
    int whole = (int) Math.min(holdersOfAll(wanted), listed.size());
    assertThat(listed.subList(0, whole)).allMatch(peer -> holdsAll(peer, wanted), "holds all");
    assertThat(listed).allMatch(peer -> held.get(peer).intersects(wanted), "holds part");
  }

  /** Fragments below the average among the listed peers, rarest first, and none rarer left out. */
  void checkRarest(List<String> listed, List<Integer> rarest) {
    assertThat(listed).hasSize(PEERS_IN_A_REPLY).doesNotHaveDuplicates();
    int[] copies = new int[FRAGMENTS];
    listed.forEach(peer -> held.get(peer).stream().forEach(fragment -> copies[fragment]++));
    List<Integer> available =
        IntStream.of(copies).filter(count -> count > 0).sorted().boxed().toList();
    double average = available.stream().mapToInt(Integer::intValue).average().orElseThrow();

    assertThat(rarest).as("the rarest fragments").isNotEmpty().doesNotHaveDuplicates();
    assertThat(rarest.stream().map(fragment -> copies[fragment]).toList())
        .as("the copies of the rarest fragments")
        .isEqualTo(available.subList(0, rarest.size()))
        .allMatch(count -> count < average);
  }

  private boolean holdsAll(String peer, BitSet wanted) {
    BitSet fragments = held.get(peer);
    return wanted.stream().allMatch(fragments::get);
  }
}
