package org.skep.persistence.activity;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

class RunningTotalsTest {
  private final PeerActivity peer =
      new PeerActivity(new PeerKey(new OverlayId("o"), new PeerId("p")), Instant.EPOCH);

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

  @Property(seed = "6091", tries = 300)
  void totalsNeverFall(@ForAll @Size(max = 12) List<@LongRange(min = 0) Long> announced) {
    PeerActivity fresh = new PeerActivity(peer.key(), Instant.EPOCH);
    for (long total : announced) {
      long before = fresh.downloadedBytes();
      fresh.announce(new RunningTotals(0, total, 1), total % 2 == 0, Instant.EPOCH);
      assertThat(fresh.downloadedBytes()).isGreaterThanOrEqualTo(before);
    }
  }

  private void announce(long uploaded, long downloaded, boolean starting) {
    peer.announce(new RunningTotals(uploaded, downloaded, 1), starting, Instant.EPOCH);
  }

  private void assertTotals(long uploaded, long downloaded) {
    assertThat(List.of(peer.uploadedBytes(), peer.downloadedBytes()))
        .containsExactly(uploaded, downloaded);
  }
}
