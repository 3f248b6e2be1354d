package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.skep.wire.Race;

class AutomaticReservationIT extends BrokerTest {
  @Test
  void peersThatWaitOnTooFewSeedsGetABoostWhichGoesOnceIdle() {
    defineSites();
    FakeEdge near = cache(HQ + 1, "");
    FakeEdge far = cache(FAR + 1, "");
    seed("origin", HQ + 2);
    downloader("one", FAR + 2);
    downloader("two", FAR + 3);
    ReservationIds asked =
        ReservationIds.of(allocate(requester, publish(), "PEER", "'site': 'hq'"));

    setting("skep.boost.after", "0");
    setting("skep.boost.peers-per-seed", "2");

    eventually(() -> assertThat(statuses()).hasSize(1));
    ReservationIds boost = ReservationIds.in(statuses().get(0));
    assertThat(boost.edge()).isEqualTo(far.id());
    assertThat(far.orderOf(boost.id()).path("action_type").asText()).isEqualTo("PEER");

    setting("skep.boost.peers-per-seed", "0");
    setting("skep.cache.idle", "1");
    awaitEnd(far, boost);
    assertThat(near.instances()).containsExactly(asked.id());
  }

  @Test
  void oneCacheIsAddedNearTheDistantPeersThatAnEdgeReports() {
    defineSites();
    FakeEdge hq = cache(HQ + 1, "");
    ReservationIds held = reserve("PEER", "");
    FakeEdge north = cache(NORTH + 1, "");
    FakeEdge far = cache(FAR + 1, "");
    downloader("beside", HQ + 2);
    downloader("coastal", EAST + 2);

    held.reportServed(hq.token(), "beside").expect(200);
    held.reportServed(hq.token(), "no-member").expect(200);
    setting("skep.cache.distant-peers", "2");
    held.reportServed(hq.token(), "coastal").expect(200);
    assertThat(statuses()).hasSize(1);

    setting("skep.cache.distant-peers", "1");
    Race.of(3, n -> held.reportServed(hq.token(), "coastal").expect(200));
    assertThat(north.instances()).hasSize(1);
    assertThat(far.instances()).isEmpty();
  }
}
