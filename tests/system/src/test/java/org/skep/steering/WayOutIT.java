package org.skep.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.skep.bittorrent.Client;
import org.skep.omp.TestOverlay;
import org.skep.pamp.TestPeer;
import org.skep.wire.Race;

/** A site has one way out, and is never left without one. */
class WayOutIT extends SteeringTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String SEED = HQ + "1:7001";
  private static final int PER_SITE = 6;

  @Test
  void simultaneousJoinsThroughBothDoorsElectOneWayOutPerSite() {
    seed("seed", HQ + 1);
    List<String> sites = List.of(NORTH, EAST, FAR);

    List<Boolean> givenTheSeed =
        Race.of(
            sites.size() * PER_SITE,
            n -> {
              String site = sites.get(n / PER_SITE);
              int host = n + 2;
              return n % 2 == 0
                  ? client(site, host).with("event", "started").peers().contains(SEED)
                  : TestOverlay.peersIn(pams.overlay().join(anonymous().from(site + host), "p" + n))
                      .contains("seed");
            });

    for (int first = 0; first < givenTheSeed.size(); first += PER_SITE) {
      assertThat(givenTheSeed.subList(first, first + PER_SITE)).containsOnlyOnce(true);
    }
  }

  @Test
  void theRoleMovesOnWhenItsHolderLeavesThroughEitherDoor() {
    seed("seed", HQ + 1);
    TestPeer first = downloader("first", NORTH + 2);
    Client second = client(NORTH, 3);
    TestPeer third = downloader("third", NORTH + 4);
    assertThat(second.peers()).doesNotContain(SEED);

    first.leave();
    assertThat(second.peers()).contains(SEED);
    assertThat(third.given()).doesNotContain("seed");

    second.with("event", "stopped").announce();
    assertThat(third.given()).containsExactly("seed");
  }

  @Test
  void theRoleMovesOnWhenItsHolderPauses() {
    seed("seed", HQ + 1);
    TestPeer first = downloader("first", NORTH + 2).registered();
    TestPeer second = downloader("second", NORTH + 3);

    first.reports("'overlay_event': 'STOPPED'");

    assertThat(second.given()).containsExactly("seed");
  }

  @Test
  void theRoleMovesOnWhenItsHolderLapses() {
    seed("seed", HQ + 1);
    setting("skep.tracker.interval", "1");
    assertThat(client(NORTH, 2).peers()).containsExactly(SEED);
    TestPeer second = downloader("second", NORTH + 3);

    await().atMost(PATIENCE).until(() -> second.given().equals(List.of("seed")));

    assertThat(downloader("third", NORTH + 4).given()).containsExactly("second");
  }

  @Test
  void aHolderThatCompletesServesItsSiteAndNobodyElseGoesOut() {
    seed("seed", HQ + 1);
    Client first = client(NORTH, 2);
    first.announce();

    first.with("left", 0).with("event", "completed").announce();

    assertThat(client(NORTH, 3).peers()).containsExactly(endpoint(NORTH, 2));
  }

  @Test
  void aStalledHolderLosesTheRoleToTheNextDownloaderThatAsks() {
    seed("seed", HQ + 1);
    setting("skep.tracker.interval", "4");
    Client stalled = client(NORTH, 2);
    Progress busy = new Progress(client(NORTH, 3));
    assertThat(stalled.peers()).containsExactly(SEED);

    await()
        .atMost(PATIENCE)
        .until(
            () -> {
              stalled.announce();
              return busy.peers().contains(SEED);
            });

    assertThat(client(NORTH, 4).peers()).startsWith(endpoint(NORTH, 3)).doesNotContain(SEED);
  }

  @Test
  void aStalledPeerTakesOverFromAHolderThatFellSilent() {
    seed("seed", HQ + 1);
    setting("skep.tracker.interval", "4");
    client(NORTH, 2).announce();
    Client stalled = client(NORTH, 3);
    stalled.announce();
    AtomicInteger newcomers = new AtomicInteger(4);

    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(400))
        .until(
            () -> {
              stalled.announce();
              Client newcomer = client(NORTH, newcomers.getAndIncrement());
              List<String> peers = newcomer.peers();
              newcomer.with("event", "stopped").announce();
              return peers.equals(List.of(endpoint(NORTH, 3), endpoint(NORTH, 2)));
            });

    assertThat(stalled.peers()).contains(SEED);
  }

  @Test
  void aStalledPeerGetsHelpersWhileABusyHolderKeepsTheRole() {
    seed("seed", HQ + 1);
    setting("skep.tracker.interval", "4");
    Progress holder = new Progress(client(NORTH, 2));
    Client stalled = client(NORTH, 3);

    await()
        .atMost(PATIENCE)
        .until(
            () -> {
              assertThat(holder.peers()).contains(SEED);
              return stalled.peers().contains(SEED);
            });

    assertThat(holder.peers()).contains(SEED);
    assertThat(client(NORTH, 4).peers()).containsExactly(endpoint(NORTH, 2), endpoint(NORTH, 3));
  }

  @Test
  void operatorsAreShownOnlyThoseWhoStillHoldTheRole() {
    seed("seed", HQ + 1);
    TestPeer pausing = downloader("pauses", NORTH + 1).registered();
    downloader("moves", EAST + 1);
    downloader("far", FAR + 1);
    assertThat(listedWaysOut()).containsExactly("east moves", "far far", "north pauses");

    pausing.reports("'overlay_event': 'STOPPED'");
    assertThat(listedWaysOut()).containsExactly("east moves", "far far");

    putSites("127.20.2.0/24,north,coast\n127.20.8.0/24,east,coast\n127.20.3.0/24,far,islands\n");
    assertThat(listedWaysOut()).containsExactly("far far");

    clearSites();
    assertThat(listedWaysOut()).isEmpty();
  }

  private List<String> listedWaysOut() {
    JsonNode all = admin().get("/admin/insight/ways-out").expect(200).at("/ways_out");
    return all.valueStream()
        .filter(entry -> entry.path("overlay_id").asText().equals(pams.id()))
        .map(entry -> entry.path("site").asText() + " " + entry.path("peer_id").asText())
        .toList();
  }

  /** A client that has downloaded more at each announce. */
  private record Progress(Client client, AtomicInteger bytes) {
    Progress(Client client) {
      this(client, new AtomicInteger());
    }

    List<String> peers() {
      int done = bytes.addAndGet(10);
      return client.with("downloaded", done).with("left", 20_000 - done).peers();
    }
  }
}
