package org.skep.persistence.activity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.Refusal;

class FragmentSetTest {
  private static final FragmentSet.Range EVERY_ID = new FragmentSet.Range(0, Long.MAX_VALUE);

  /** A set, beside the plain one that it must behave like. */
  record Modelled(FragmentSet set, NavigableSet<Long> ids) {}

  @Property(seed = "822", tries = 2000)
  void behavesLikeAPlainSet(@ForAll("sets") Modelled one, @ForAll("sets") Modelled other) {
    FragmentSet set = FragmentSet.fromBytes(one.set().toBytes());

    assertThat(set.containsAll(other.set())).isEqualTo(one.ids().containsAll(other.ids()));
    assertThat(set.intersects(other.set()))
        .isEqualTo(!Collections.disjoint(one.ids(), other.ids()));
    assertThat(set.first()).isEqualTo(one.ids().stream().mapToLong(id -> id).min());
    assertThat(set.last()).isEqualTo(one.ids().stream().mapToLong(id -> id).max());
  }

  @Provide
  Arbitrary<Modelled> sets() {
    Arbitrary<Long> id = Arbitraries.longs().between(0, 9);
    return Combinators.combine(id.list().ofMaxSize(8), id, id)
        .as(
            (singles, first, last) -> {
              NavigableSet<Long> ids = new TreeSet<>(singles);
              LongStream.rangeClosed(first, last).forEach(ids::add);
              Optional<FragmentSet.Range> range =
                  Optional.of(new FragmentSet.Range(first, last)).filter(r -> first <= last);
              return new Modelled(FragmentSet.of(singles, range), ids);
            });
  }

  @Test
  void theWidestRangeIsStoredAsSmallAsTheNarrowest() {
    FragmentSet widest = FragmentSet.of(List.of(), Optional.of(EVERY_ID));
    FragmentSet narrowest = FragmentSet.of(List.of(), Optional.of(new FragmentSet.Range(5, 5)));

    assertThat(widest.toBytes()).hasSameSizeAs(narrowest.toBytes());
    assertThat(widest.containsAll(narrowest)).isTrue();
    assertThat(widest.containsAll(widest)).isTrue();
    assertThat(narrowest.containsAll(widest)).isFalse();
    assertThat(FragmentSet.of(List.of(7L), Optional.empty()).intersects(widest)).isTrue();
  }

  @Test
  void refusesASingleIdThatABitmapCannotHold() {
    assertThatThrownBy(() -> FragmentSet.EMPTY.plus(List.of(1L << 31)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("fragment: ");
  }
}
