package org.skep.ejb.roster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.skep.persistence.journal.RosterChange;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

class PendingChangesTest {
  private static final PeerId BEE = new PeerId("bee");

  private long time;
  private final PendingChanges pending = new PendingChanges(() -> time);
  private final Consumer<Roster> edit = roster -> roster.remove(BEE);

  @Test
  void keepsEditsThatComeInTheOrderOfTheirCommits() {
    long stamp = time;
    pending.add(stamp, BEE, edit);
    pending.add(stamp + 1, BEE, edit);

    PendingChanges.Batch batch = pending.take().orElseThrow();
    assertThat(batch.edits).hasSize(2);
    assertThat(batch.stale).isEmpty();
    assertThat(pending.take()).isEmpty();
  }

  @Test
  void readsAPeerAgainIfItsEditWasOvertaken() {
    long stamp = time;
    pending.add(stamp + 1, BEE, edit);
    pending.take();
    pending.add(stamp, BEE, edit);

    assertReadAgain(pending);
  }

  @Test
  void doesSoTooIfAChangeWasNotedMeanwhile() {
    long stamp = time++;
    pending.add(RosterChange.of(new OverlayId("hive"), List.of(BEE)));
    pending.take();
    pending.add(stamp, BEE, edit);

    assertReadAgain(pending);
  }

  @Test
  void andIfTheRosterIsYoungerThanTheEdit() {
    long stamp = time++;
    PendingChanges younger = new PendingChanges(() -> time);
    younger.add(stamp, BEE, edit);

    assertReadAgain(younger);
  }

  private static void assertReadAgain(PendingChanges pending) {
    PendingChanges.Batch batch = pending.take().orElseThrow();
    assertThat(batch.edits).isEmpty();
    assertThat(batch.stale).containsExactly(BEE);
  }
}
