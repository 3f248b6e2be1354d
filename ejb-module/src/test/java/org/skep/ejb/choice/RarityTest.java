package org.skep.ejb.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.vocabulary.PeerId;

class RarityTest {

  @Test
  void listsWhatFewerThanTheAverageHoldRarestFirst() {
    List<Peer> peers =
        List.of(holding(0, 5), holding(0, 4), holding(0, 3), holding(0, 3), holding(0, 3));

    assertThat(Rarity.among(peers, FragmentSet.EMPTY)).containsExactly(5L, 4L);
    assertThat(Rarity.among(peers, FragmentSet.of(List.of(5L), Optional.empty())))
        .containsExactly(4L);
  }

  @Test
  void nothingIsRareWhenAllHoldTheSame() {
    assertThat(Rarity.among(List.of(holding(0, 9), holding(0, 9)), FragmentSet.EMPTY)).isEmpty();
  }

  @Test
  void aRangeWithoutEndGivesABoundedList() {
    List<Peer> peers = List.of(holding(0, Long.MAX_VALUE), holding(0, 9));

    assertThat(Rarity.among(peers, FragmentSet.EMPTY)).hasSize(1_000).startsWith(10L);
  }

  private static Peer holding(long first, long last) {
    FragmentSet held = FragmentSet.of(List.of(), Optional.of(new FragmentSet.Range(first, last)));
    Progress.Holdings holdings = new Progress.Holdings(false, 1, false, held, 0);
    return new Peer(
        new PeerId("p"),
        null,
        new Progress(Participation.STARTED, holdings, 0, 0, null, false, 0, false, Instant.MAX));
  }
}
