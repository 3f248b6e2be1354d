package org.skep.ejb.roster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.skep.persistence.journal.RosterChange;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

class InboxTest {
  private static final PeerId BEE = new PeerId("bee");

  private final Inbox inbox = new Inbox();
  private final Consumer<Roster> edit = roster -> roster.remove(BEE);

  @Test
  void keepsEditsThatComeInTheOrderOfTheirCommits() {
    long stamp = System.nanoTime();
    inbox.post(stamp, BEE, edit);
    inbox.post(stamp + 1, BEE, edit);

    Inbox.Mail mail = inbox.take().orElseThrow();
    assertThat(mail.edits).hasSize(2);
    assertThat(mail.stale).isEmpty();
    assertThat(inbox.take()).isEmpty();
  }

  @Test
  void readsAPeerAgainIfItsEditWasOvertaken() {
    long stamp = System.nanoTime();
    inbox.post(stamp + 1, BEE, edit);
    inbox.take();
    inbox.post(stamp, BEE, edit);

    assertReadAgain(inbox);
  }

  @Test
  void doesSoTooIfAChangeWasNotedMeanwhile() {
    long stamp = System.nanoTime() - 1;
    inbox.post(RosterChange.of(new OverlayId("hive"), List.of(BEE)));
    inbox.take();
    inbox.post(stamp, BEE, edit);

    assertReadAgain(inbox);
  }

  @Test
  void andIfTheRosterIsYoungerThanTheEdit() {
    long stamp = System.nanoTime() - 1;
    Inbox younger = new Inbox();
    younger.post(stamp, BEE, edit);

    assertReadAgain(younger);
  }

  private static void assertReadAgain(Inbox inbox) {
    Inbox.Mail mail = inbox.take().orElseThrow();
    assertThat(mail.edits).isEmpty();
    assertThat(mail.stale).containsExactly(BEE);
  }
}
