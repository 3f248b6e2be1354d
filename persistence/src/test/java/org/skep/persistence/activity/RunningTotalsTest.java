package org.skep.persistence.activity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RunningTotalsTest {
  private final Traffic traffic = new Traffic();

  @Test
  void aRepeatedAnnounceAddsNothing() {
    announce(100, 500, true);
    announce(100, 500, true);
    announce(150, 500, false);

    assertTotals(150, 500);
  }

  @Test
  void aRestartedClientGoesOnFromWhatItHad() {
    announce(100, 500, false);
    announce(0, 400, true);
    announce(30, 600, false);

    assertTotals(130, 1100);
  }

  @Test
  void aRestartIsSeenWithoutItsEvent() {
    announce(0, 500, false);
    announce(0, 40, false);

    assertTotals(0, 540);
  }

  @Test
  void bytesTakenBackAreNoRestart() {
    announce(10, 500, false);
    announce(10, 480, false);
    announce(10, 520, false);

    assertTotals(10, 520);
  }

  @Test
  void aPeerThatReportsMoreOftenThanAskedIsGivenItsTrueRate() {
    for (int report = 0; report < 60; report++) {
      traffic.add(5_000_000, 0, Duration.ofSeconds(5), Duration.ofSeconds(30));
    }

    assertThat(traffic.uploadRate()).isBetween(999_000L, 1_000_000L);
  }

  @Property(seed = "6091", tries = 300)
  void totalsNeverFall(@ForAll @Size(max = 12) List<@LongRange(min = 0) Long> announced) {
    Traffic fresh = new Traffic();
    for (long total : announced) {
      long before = fresh.downloaded();
      fresh.add(new RunningTotals(0, total, 1), total % 2 == 0, Duration.ZERO, Duration.ZERO);
      assertThat(fresh.downloaded()).isGreaterThanOrEqualTo(before);
    }
  }

  private void announce(long uploaded, long downloaded, boolean starting) {
    traffic.add(new RunningTotals(uploaded, downloaded, 1), starting, Duration.ZERO, Duration.ZERO);
  }

  private void assertTotals(long uploaded, long downloaded) {
    assertThat(List.of(traffic.uploaded(), traffic.downloaded()))
        .containsExactly(uploaded, downloaded);
  }
}
