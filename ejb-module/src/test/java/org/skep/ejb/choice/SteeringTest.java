package org.skep.ejb.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.skep.ejb.roster.Headcount;
import org.skep.vocabulary.PeerId;

class SteeringTest {
  private final Estate estate = new Estate();

  @Test
  void onlyTheWayOutIsGivenRemotePeersAndTheCheapestFirst() {
    estate.announce("h1", 0);
    estate.announce("b1", 9);
    estate.announce("b2", 9);

    assertThat(estate.announce("a1", 9)).containsExactly("b1", "h1");
    assertThat(estate.announce("a2", 9)).containsExactly("a1");
  }

  @Test
  void aSiteWithASeedNeedsNoWayOut() {
    estate.announce("h1", 0);
    estate.announce("a1", 0);

    assertThat(estate.announce("a2", 9)).containsExactly("a1");
  }

  @Test
  void anEdgeTakesTheRoleFromAnOrdinaryPeerAndKeepsIt() {
    estate.announce("h1", 0);
    estate.announce("a1", 9);

    assertThat(estate.announce("a-edge", 9)).contains("h1");
    assertThat(estate.announce("a1", 8)).containsExactly("a-edge");
  }

  @Test
  void aLateSeedCanCallTheWaysOut() {
    estate.announce("a1", 9);
    estate.announce("a2", 9);

    assertThat(estate.announce("h1", 0)).containsExactly("a1");
  }

  @Test
  void whenTheWayOutDiesOneStalledPeerTakesOverAndTheRestWaitForIt() {
    Stream.of("a1", "a2", "a3").forEach(id -> estate.announce(id, 9));
    estate.pass(Estate.INTERVAL);
    estate.announce("h1", 0);

    assertThat(estate.announce("a2", 9)).contains("h1");
    assertThat(estate.announce("a3", 9)).doesNotContain("h1").startsWith("a2");
  }

  @Test
  void aStalledWayOutLosesTheRoleToOneThatIsNot() {
    estate.announce("a1", 9);
    estate.pass(Estate.INTERVAL);
    estate.announce("a1", 9);
    estate.announce("a2", 9);

    assertThat(estate.wayOutOf("a")).contains("a2");
  }

  @Test
  void aPeerThatStallsBesideAWorkingWayOutGetsHelpers() {
    estate.announce("a1", 9);
    estate.announce("a2", 9);
    estate.pass(Estate.INTERVAL);
    estate.announce("h1", 0);
    estate.announce("a1", 5);

    assertThat(estate.announce("a2", 9)).contains("h1");
    assertThat(estate.wayOutOf("a")).contains("a1");
  }

  @Test
  void twoAnnouncesAtOnceAreNoStall() {
    estate.announce("h1", 0);
    estate.announce("a1", 9);
    estate.announce("a2", 9);

    assertThat(estate.announce("a2", 9)).containsExactly("a1");
  }

  @Test
  void aBigSiteCrowdsOutNeitherItsWayOutNorTheSeed() {
    estate.announce("h1", 0);
    estate.announce("b1", 9);
    IntStream.range(0, 500).forEach(n -> estate.announce("a" + n, 9));

    assertThat(estate.announce("a0", 8, 2)).hasSize(2).contains("h1");
    assertThat(estate.announce("a7", 8, 2)).hasSize(2).startsWith("a0");
  }

  @Property(seed = "609", tries = 200)
  void whileAllProgressNoLinkBetweenSitesEndsAtAnOrdinaryDownloader(
      @ForAll @Size(max = 80) List<@IntRange(max = 15) Integer> announcers) {
    Estate busy = new Estate();
    long left = 1_000;
    for (int number : announcers) {
      String id = "habc".charAt(number % 4) + String.valueOf(number);
      busy.pass(number % 3);
      for (String listed : busy.announce(id, number < 2 ? 0 : left--)) {
        assertThat(listed).isNotEqualTo(id);
        if (listed.charAt(0) != id.charAt(0)) {
          assertThat(List.of(id, listed))
              .allMatch(
                  end ->
                      busy.roster.find(new PeerId(end)).orElseThrow().isSeed()
                          || busy.wayOutOf(end.substring(0, 1)).equals(Optional.of(end)));
        }
      }
    }
  }

  @Test
  void theHeadcountFollowsCompletionsAndLapses() {
    estate.announce("a1", 9);
    estate.announce("a2", 9);
    estate.pass(20);
    estate.announce("a2", 0);
    assertThat(estate.roster.headcount()).isEqualTo(new Headcount(1, 1));

    estate.pass(10);
    assertThat(estate.roster.headcount()).isEqualTo(new Headcount(1, 0));
  }

  @Property(seed = "8", tries = 200)
  void aListIsFullWheneverItsSiteHasEnoughOfEitherKind(
      @ForAll @IntRange(min = 1, max = 70) int seeds,
      @ForAll @IntRange(max = 70) int downloaders,
      @ForAll @IntRange(min = 2, max = 60) int size,
      @ForAll boolean asksAsSeed) {
    Estate site = new Estate();
    IntStream.range(0, seeds).forEach(n -> site.announce("a-seed" + n, 0));
    IntStream.range(0, downloaders).forEach(n -> site.announce("a-down" + n, 9));

    List<String> given = site.announce("a-asker", asksAsSeed ? 0 : 9, size);

    assertThat(given)
        .hasSize(Math.min(size, seeds + downloaders))
        .doesNotHaveDuplicates()
        .doesNotContain("a-asker");
    int fairShare = asksAsSeed ? size : size / 2;
    assertThat(given.stream().filter(id -> id.startsWith("a-down")).count())
        .isGreaterThanOrEqualTo(Math.min(downloaders, fairShare));
  }
}
