package org.skep.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.omp.TestOverlay;
import org.skep.pamp.TestPeer;
import org.skep.vocabulary.Role;

/** Who is given whom, once there are sites. */
class SteeringIT extends SteeringTest {

  @Test
  void onlyASitesFirstDownloaderIsGivenRemotePeers() {
    seed("seed", HQ + 1);
    TestPeer first = downloader("first", NORTH + 1);
    downloader("second", NORTH + 2);
    TestPeer third = downloader("third", NORTH + 3);

    assertThat(first.given()).containsExactlyInAnyOrder("seed", "second", "third");
    assertThat(third.given()).containsExactly("first", "second");
  }

  @Test
  void aWayOutIsGivenOtherWaysOutAndSeedsCheapestFirst() {
    seed("seed", HQ + 1);
    for (String site : List.of(FAR, EAST, NORTH)) {
      downloader("out " + site, site + 1);
      downloader("in " + site, site + 2);
    }

    assertThat(peer("out " + NORTH, NORTH + 1).given())
        .startsWith("in " + NORTH, "out " + EAST)
        .containsOnlyOnce("seed", "out " + FAR)
        .hasSize(4);
  }

  @Test
  void aSeedIsGivenItsNeighboursAndRemoteWaysOut() {
    TestPeer seed = seed("seed", HQ + 1);
    seed("other seed", FAR + 1);
    downloader("neighbour", HQ + 2);
    downloader("out", NORTH + 1);
    downloader("in", NORTH + 2);

    assertThat(seed.given()).containsExactly("neighbour", "out");
  }

  @Test
  void aSiteWithASeedNeedsNoWayOut() {
    seed("remote", HQ + 1);
    TestPeer local = seed("local", NORTH + 1);
    TestPeer desk = downloader("desk", NORTH + 2);
    assertThat(desk.given()).containsExactly("local");

    local.leave();
    assertThat(desk.given()).containsExactly("remote");
  }

  @Test
  void aPeerInNoSiteIsItsOwnWayOut() {
    seed("seed", HQ + 1);
    downloader("out", NORTH + 1);
    downloader("in", NORTH + 2);
    TestPeer home = downloader("home", NOWHERE + 1);
    TestPeer hotel = downloader("hotel", NOWHERE + 2);

    assertThat(home.given()).containsExactlyInAnyOrder("seed", "out", "hotel");
    assertThat(hotel.given()).containsExactlyInAnyOrder("seed", "out", "home");
  }

  @Test
  void withoutSitesEveryoneIsGivenEveryone() {
    seed("seed", HQ + 1);
    downloader("first", NORTH + 1);
    TestPeer second = downloader("second", NORTH + 2);
    assertThat(second.given()).containsExactly("first");

    clearSites();

    assertThat(second.given()).containsExactlyInAnyOrder("seed", "first");
  }

  @Test
  void anUnprovenAddressIsNeverAWayOut() {
    seed("seed", HQ + 1);
    pams.overlay().joinAt(anonymous().from(FAR + 1), "claimant", NORTH + 9).expect(200);

    assertThat(downloader("desk", NORTH + 1).given()).containsExactly("seed");
  }

  @Test
  void aQueryFromInsideASiteIsSteeredButOperatorsSeeAll() {
    seed("seed", HQ + 1);
    downloader("out", NORTH + 1);
    TestPeer inside = downloader("in", NORTH + 2);
    TestOverlay overlay = pams.overlay();

    assertThat(overlay.members(anonymous().from(NORTH + 7))).containsExactly("out", "in");
    assertThat(overlay.members(inside.http())).doesNotContain("seed");
    assertThat(overlay.members(admin().from(NORTH + 7)))
        .containsExactlyInAnyOrder("seed", "out", "in");
  }

  @Test
  void theExplanationGivesEachListedPeersSiteCostAndReason() {
    seed("seed", HQ + 1);
    downloader("out", NORTH + 1);
    downloader("in", NORTH + 2);
    downloader("east", EAST + 1);
    Http viewer = user(unique("viewer"), Role.VIEWER);

    HttpReply out = viewer.get(explanationOf("out")).expect(200);
    HttpReply inside = viewer.get(explanationOf("in")).expect(200);

    assertThat(out.at("/peer_id").asText()).isEqualTo("out");
    assertThat(out.at("/site").asText()).isEqualTo("north");
    assertThat(out.at("/reason").asText()).isNotBlank();
    assertThat(out.at("/standing")).isNotEqualTo(inside.at("/standing"));
    JsonNode peers = out.at("/peers");
    assertThat(texts(peers, "peer_id")).containsExactly("in", "east", "seed");
    assertThat(texts(peers, "site")).containsExactly("north", "east", "hq");
    assertThat(texts(peers, "address")).containsExactly(NORTH + 2, EAST + 1, HQ + 1);
    assertThat(texts(peers, "cost").stream().map(Double::valueOf))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(texts(peers, "reason")).noneMatch(String::isBlank);
    assertThat(texts(inside.at("/peers"), "peer_id")).containsExactly("out");
  }

  @Test
  void theExplanationIsForOperatorsAndElectsNobody() {
    seed("seed", HQ + 1);
    TestPeer out = downloader("out", NORTH + 1);
    TestPeer second = downloader("second", NORTH + 2);
    TestPeer third = downloader("third", NORTH + 3);
    out.leave();

    assertChallenged(second.http().get(explanationOf("second")));
    assertRefused(user(unique("peer"), Role.PUBLISHER).get(explanationOf("second")), 403);
    assertRefused(admin().get(explanationOf("ghost")), 404, "ghost");
    admin().get(explanationOf("second")).expect(200);

    assertThat(third.given()).contains("seed");
  }
}
