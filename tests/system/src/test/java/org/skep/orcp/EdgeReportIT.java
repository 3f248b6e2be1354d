package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.vocabulary.Role;

class EdgeReportIT extends BrokerTest {
  @Test
  void trafficAddsUpByEitherMethodAndAReportSentAgainCountsOnce() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "");
    String dated = "'start_timestamp': 20260301080000, 'end_timestamp': 20260301080030";
    String epoch = "'start_timestamp': 1772352030, 'end_timestamp': 1772352060";

    held.reportUsage(edge.token(), dated + ", 'upload_traffic': 1.5").expect(200);
    edge.token()
        .get(held.path(), body("{'utilization_status': {%s, 'upload_traffic': 2}}", epoch))
        .expect(200);
    String numbered = "'sequence': 1, 'upload_traffic': 4, 'storage_usage': 7";
    held.reportUsage(edge.token(), numbered).expect(200);
    held.reportUsage(edge.token(), numbered).expect(200);

    assertThat(status(held).at("/status/upload_traffic").asDouble()).isEqualTo(7.5);
    assertThat(listed(edge.id()).at("/used/max_storage_size").asInt()).isEqualTo(7);
    assertRefused(held.reportUsage(edge.token(), "'end_timestamp': 20261301080000"), 400, "end_");
    assertRefused(held.reportUsage(edge.token(), "'upload_traffic': -1"), 400, "upload_traffic");
  }

  @Test
  void onlyTheEdgeReportsAndOnlyOnWhatItHas() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "");
    ReservationIds unknown = new ReservationIds(edge.id(), "unknown");
    Http otherEdge = user(unique("edge"), Role.EDGE);

    assertChallenged(held.reportUsage(anonymous(), "'upload_traffic': 1"));
    assertChallenged(held.reportServed(anonymous(), "p"));
    assertChallenged(anonymous().bearer("wrong").get(held.path()));
    assertRefused(held.reportUsage(requester, "'upload_traffic': 1"), 403);
    assertRefused(held.reportUsage(otherEdge, "'upload_traffic': 1"), 403);
    assertRefused(held.reportServed(otherEdge, "p"), 403);
    assertRefused(unknown.reportUsage(edge.token(), "'upload_traffic': 1"), 404);
    assertRefused(unknown.reportServed(edge.token(), "p"), 404);
    assertRefused(edge.token().get(unknown.path()), 404);
    assertRefused(requester.get(unknown.path()), 404);
    assertRefused(requester.get(new ReservationIds("unknown", held.id()).path()), 404);
  }

  @Test
  void aGetWithoutABodyGivesTheEdgeItsDistantPeersAndOthersNothing() {
    defineSites();
    FakeEdge edge = cache(NORTH + 1, "");
    ReservationIds held = reserve("PEER", "");
    downloader("beside", NORTH + 2);
    downloader("nearby", EAST + 2);
    downloader("remote", FAR + 2);

    HttpReply reply = edge.token().get(held.path()).expect(200);

    assertThat(reply.at("/overlay_id").asText()).isEqualTo(content.overlay().id());
    assertThat(texts(reply.at("/peer_id"))).containsExactly("remote", "nearby");
    assertThat(requester.get(held.path()).expect(200).text()).doesNotContain("remote");
    edge.token().get(held.path(), body("{'peerlist': {'peer_id': ['remote']}}")).expect(200);
  }

  @Test
  void trafficShowsCompletionOnlyWhereTheEdgeDoesNotSay() {
    FakeEdge edge = cache();
    ReservationIds silent = reserve("PEER", "");
    ReservationIds outspoken = reserve("PEER", "");

    silent.reportUsage(edge.token(), "'download_traffic': 0.02").expect(200);
    outspoken.reportUsage(edge.token(), "'download_traffic': 0.02, 'complete': false").expect(200);

    assertThat(status(silent).at("/complete").asBoolean()).isTrue();
    assertThat(status(outspoken).at("/complete").asBoolean(true)).isFalse();
  }
}
