package org.skep.ejb.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.vocabulary.PeerId;

class HolderTest {
  private static final Optional<FragmentSet> WANTED = Optional.of(fragments(1L, 2L));
  private static final List<Peer> PEERS =
      List.of(
          peer("none", 3L),
          peer("one", 1L),
          peer("two", 2L, 3L),
          peer("both", 1L, 2L),
          peer("more", 1L, 2L, 3L));

  @Test
  void aHolderOfAllIsFoundBehindAnyNumberOfOthers() {
    assertThat(best(WANTED, 1)).containsExactly("both ALL");
  }

  @Test
  void holdersOfPartFillThePlacesLeftOver() {
    assertThat(best(WANTED, 3)).containsExactly("both ALL", "more ALL", "one PART");
    assertThat(best(WANTED, 9)).containsExactly("both ALL", "more ALL", "one PART", "two PART");
  }

  @Test
  void anyPeerWillDoWhenNothingIsWanted() {
    assertThat(best(Optional.empty(), 2)).containsExactly("none ALL", "one ALL");
  }

  private static Stream<String> best(Optional<FragmentSet> wanted, int most) {
    return Holder.among(PEERS.stream(), wanted, most).stream()
        .map(holder -> holder.peer().id() + " " + holder.coverage());
  }

  private static FragmentSet fragments(Long... ids) {
    return FragmentSet.of(List.of(ids), Optional.empty());
  }

  private static Peer peer(String id, Long... held) {
    Progress.Holdings holdings = new Progress.Holdings(false, 1, false, fragments(held), 0);
    return new Peer(
        new PeerId(id),
        null,
        new Progress(Participation.STARTED, holdings, 0, 0, null, false, 0, false, Instant.MAX));
  }
}
