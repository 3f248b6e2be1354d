package org.skep.web.overload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.Refusal;

class TransferLimiterTest {
  private static final TransferLimiter.Bounds NO_WAIT =
      new TransferLimiter.Bounds(8, 100, Duration.ZERO);

  private long nanos;
  private final TransferLimiter limiter = new TransferLimiter(() -> nanos);

  @Test
  void bytesCountUntilTheyAreReleasedButNeverAgainstSmallTransfers() {
    TransferLimiter.Permit first = arrived(60);
    arrived(40);
    arrived(0);
    assertThatThrownBy(() -> arrived(1)).isInstanceOf(Refusal.class);

    first.releaseBytes();

    arrived(60);
  }

  @Test
  void aTransferOverTheBoundIsLetInAlone() {
    TransferLimiter.Permit small = arrived(1);
    assertThatThrownBy(() -> arrived(500)).isInstanceOf(Refusal.class);

    small.releaseBytes();

    arrived(500);
  }

  @Test
  void aTransferGrowsOnlyIntoWhatOthersLeave() {
    arrived(60);
    TransferLimiter.Permit growing = limiter.enter(0, NO_WAIT);

    growing.growTo(40);

    assertThatThrownBy(() -> growing.growTo(41)).isInstanceOf(Refusal.class);
  }

  @Test
  void theStalledTransferGivesWayAndItsThreadIsLeftClean() {
    TransferLimiter.Bounds two = new TransferLimiter.Bounds(2, 100, Duration.ZERO);
    TransferLimiter.Permit brisk = limiter.enter(0, two);
    TransferLimiter.Permit stalled = limiter.enter(0, two);
    brisk.moved(1 << 20);

    nanos = Duration.ofMillis(500).toNanos();
    assertThatThrownBy(() -> limiter.enter(0, two)).isInstanceOf(Refusal.class);
    nanos++;
    limiter.enter(0, two);

    assertThat(brisk.wasEvicted()).isFalse();
    assertThat(stalled.wasEvicted()).isTrue();
    assertThat(Thread.currentThread().isInterrupted()).isTrue();
    stalled.endTransfer();
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  private TransferLimiter.Permit arrived(long bytes) {
    TransferLimiter.Permit permit = limiter.enter(bytes, NO_WAIT);
    permit.endTransfer();
    return permit;
  }
}
