package org.skep.engine.swarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PickerTest {
  private final Picker picker = new Picker(4, new Random(1));
  private final BitSet all = BitSet.valueOf(new long[] {0b1111});

  @Test
  void takesTheRarestFirstAndEachOnce() {
    IntStream.of(0, 0, 0, 1, 2, 2, 3).forEach(picker::addHolder);
    picker.obtained(3);

    for (int expected : new int[] {1, 2, 0}) {
      assertThat(picker.duplicateOf(all)).isEmpty();
      assertThat(picker.rarestOf(all)).hasValue(expected);
      picker.claim(expected);
    }
    assertThat(picker.rarestOf(all)).isEmpty();
    assertThat(picker.duplicateOf(all)).hasValue(0);

    picker.release(2);
    assertThat(picker.rarestOf(all)).hasValue(2);
  }
}
