package org.skep.engine.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private final SharedCapacity pool = new SharedCapacity();
  private final Allowance allowance = new Allowance(pool);
  private final Allowance other = new Allowance(pool);
  private final List<String> cut = new ArrayList<>();

  @Test
  void aHigherPriorityDisplacesTheLowestAndAnEqualOneIsRefused() {
    allowance.book(new DedicatedCapacity(null, null, 2));
    connect(allowance, "low", 1);
    connect(allowance, "ordinary", Slot.ORDINARY);

    assertThat(connect(allowance, "equal", Slot.ORDINARY)).isEmpty();
    assertThat(connect(allowance, "high", 4)).isPresent();
    assertThat(cut).containsExactly("ordinary");
    assertThat(allowance.connections()).isEqualTo(2);
  }

  @Test
  void thoseWhoBookedNothingShareThePool() {
    pool.setUnreserved(1, 1, 1);
    Slot slot = connect(allowance, "first", 0).orElseThrow();
    allowance.uplink().reserve(3600);

    assertThat(connect(other, "second", 0)).isEmpty();
    assertThat(other.uplink().reserve(1)).isGreaterThan(Duration.ofMinutes(30));
    slot.close();
    assertThat(connect(other, "second", 0)).isPresent();

    allowance.book(new DedicatedCapacity(1_000_000L, null, 1));
    assertThat(connect(allowance, "own", 0)).isPresent();
    assertThat(allowance.uplink().reserve(1)).isLessThan(Duration.ofSeconds(1));
  }

  @Test
  void loweringTheNumberCutsTheNewest() {
    connect(allowance, "old", 0);
    connect(allowance, "new", 0);

    allowance.book(new DedicatedCapacity(null, null, 1));

    assertThat(cut).containsExactly("new");
  }

  @Test
  void theCeilingCountsBothWaysAndClosesOnce() {
    connect(allowance, "live", 0);
    connect(other, "bystander", 0);
    allowance.limitTraffic(100);

    allowance.uplink().count(60);
    assertThat(allowance.downlink().quantum()).isEqualTo(40);
    assertThat(cut).isEmpty();
    allowance.downlink().count(40);
    allowance.downlink().count(1);

    assertThat(cut).containsExactly("live");
    assertThat(connect(allowance, "late", 4)).isEmpty();
  }

  private Optional<Slot> connect(Allowance owner, String name, int priority) {
    return owner.connect(priority, () -> cut.add(name));
  }

  @Test
  void aNewConnectionGoesToTheAllowanceThatCanGiveItMost() {
    Allowance narrow = Allowance.unlimited();
    Allowance wide = Allowance.unlimited();
    narrow.book(new DedicatedCapacity(1_000L, null, null));
    wide.book(new DedicatedCapacity(9_000L, null, 1));
    List<Allowance> both = List.of(narrow, wide);

    assertThat(Allowance.bestOf(both, false)).contains(wide);
    assertThat(wide.connect(Slot.ORDINARY, () -> {})).isPresent();
    assertThat(Allowance.bestOf(both, false)).as("the wide one is full").contains(narrow);
    narrow.close();
    wide.close();
    assertThat(Allowance.bestOf(both, false)).isEmpty();
  }
}
