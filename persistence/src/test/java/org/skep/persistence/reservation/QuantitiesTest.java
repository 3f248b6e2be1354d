package org.skep.persistence.reservation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QuantitiesTest {
  @ParameterizedTest
  @EnumSource(Dimension.class)
  void aDemandFitsUpToTheCapacityExactly(Dimension dimension) {
    Quantities capacity = only(dimension, "0.3");

    assertThat(only(dimension, "0.30").exceeds(capacity)).isEmpty();
    assertThat(only(dimension, "0.31").exceeds(capacity)).contains(dimension);
    assertThat(only(dimension, "1e20").exceeds(Quantities.none())).isEmpty();
    assertThat(Quantities.none().exceeds(only(dimension, "0"))).isEmpty();
  }

  @Test
  void aShortageSaysWhatIsNeededAndWhatIsLeft() {
    Quantities left = only(Dimension.UPLINK, "100").minus(only(Dimension.UPLINK, "87.5"));

    assertThatThrownBy(() -> Shortage.check(only(Dimension.UPLINK, "20"), left))
        .hasMessage("uplink_bandwidth: 20 Mbit/s is needed, but 12.5 Mbit/s is left");
  }

  @Test
  void anUpdateKeepsWhatItLeavesOutAndHoldsTheGreaterMeanwhile() {
    Quantities before = only(Dimension.STORAGE, "8").with(Dimension.UPLINK, BigDecimal.TEN);
    Quantities after = only(Dimension.UPLINK, "1").over(before);

    assertThat(after.orZero(Dimension.STORAGE)).isEqualByComparingTo("8");
    assertThat(after.orZero(Dimension.UPLINK)).isEqualByComparingTo("1");
    assertThat(after.get(Dimension.DOWNLINK)).isEmpty();
    assertThat(after.atLeast(before).orZero(Dimension.UPLINK)).isEqualByComparingTo("10");
  }

  @Property(seed = "6092", tries = 300)
  void bookingsNeverExceedCapacityAndOnlyWhatWouldIsRefused(
      @ForAll("amounts") List<Integer> capacity,
      @ForAll @Size(max = 30) List<@From("amounts") List<Integer>> demands) {
    List<Integer> roomy = capacity.stream().map(n -> n < 0 ? n : n * 8).toList();
    int[] booked = new int[roomy.size()];
    for (List<Integer> demand : demands) {
      boolean fits =
          IntStream.range(0, booked.length)
              .allMatch(d -> roomy.get(d) < 0 || booked[d] + demand.get(d) <= roomy.get(d));
      Quantities left = tenths(roomy).minus(tenths(Arrays.stream(booked).boxed().toList()));
      if (fits) {
        Shortage.check(tenths(demand), left);
        Arrays.setAll(booked, d -> booked[d] + Math.max(0, demand.get(d)));
      } else {
        assertThatThrownBy(() -> Shortage.check(tenths(demand), left)).isInstanceOf(Shortage.class);
      }
    }
  }

  /** Tenths for each dimension, where a negative number is one that is left out. */
  @Provide
  Arbitrary<List<Integer>> amounts() {
    return Arbitraries.integers().between(-10, 20).list().ofSize(Dimension.values().length);
  }

  private static Quantities tenths(List<Integer> amounts) {
    return Quantities.of(
        each ->
            Optional.of(BigDecimal.valueOf(amounts.get(each.ordinal()), 1))
                .filter(n -> n.signum() >= 0));
  }

  private static Quantities only(Dimension dimension, String amount) {
    return Quantities.none().with(dimension, new BigDecimal(amount));
  }
}
