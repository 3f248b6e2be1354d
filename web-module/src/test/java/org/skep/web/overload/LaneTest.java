package org.skep.web.overload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.Refusal;

class LaneTest {
  private static final Lane.Bounds NO_WAIT = new Lane.Bounds(8, 100, Duration.ZERO);

  private final Lane lane = new Lane();

  @Test
  void bytesCountUntilTheyAreReleasedButNeverAgainstSmallTransfers() {
    Lane.Place first = arrived(60);
    arrived(40);
    arrived(0);
    assertThatThrownBy(() -> arrived(1)).isInstanceOf(Refusal.class);

    first.releaseBytes();

    arrived(60);
  }

  @Test
  void aTransferOverTheBoundIsLetInAlone() {
    Lane.Place small = arrived(1);
    assertThatThrownBy(() -> arrived(500)).isInstanceOf(Refusal.class);

    small.releaseBytes();

    arrived(500);
  }

  @Test
  void aTransferGrowsOnlyIntoWhatOthersLeave() {
    arrived(60);
    Lane.Place growing = lane.enter(0, NO_WAIT);

    growing.growTo(40);

    assertThatThrownBy(() -> growing.growTo(41)).isInstanceOf(Refusal.class);
  }

  @Test
  void theStalledTransferGivesWayAndItsThreadIsLeftClean() throws Exception {
    Lane.Bounds two = new Lane.Bounds(2, 100, Duration.ofMinutes(1));
    ExecutorService other = Executors.newSingleThreadExecutor();
    Lane.Place brisk = lane.enter(0, two);
    Lane.Place stalled = lane.enter(0, two);
    brisk.moved(1 << 20);

    Future<Lane.Place> newcomer = other.submit(() -> lane.enter(0, two));
    other.shutdown();
    while (!newcomer.isDone()) {
      Thread.yield();
    }

    assertThat(brisk.wasEvicted()).isFalse();
    assertThat(stalled.wasEvicted()).isTrue();
    assertThat(Thread.currentThread().isInterrupted()).isTrue();
    stalled.endTransfer();
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  private Lane.Place arrived(long bytes) {
    Lane.Place place = lane.enter(bytes, NO_WAIT);
    place.endTransfer();
    return place;
  }
}
