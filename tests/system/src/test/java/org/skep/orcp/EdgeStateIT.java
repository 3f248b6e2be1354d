package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;

/** What operators are told about edges agrees with what has happened to them. */
class EdgeStateIT extends BrokerTest {
  @Test
  void aStoppedEdgeShowsWhatItStillHolds() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "'require': {'storage_size': 7}");

    edge.token().delete(edge.registration()).expect(200);

    assertThat(listed(edge.id()).path("alive").asBoolean()).isFalse();
    assertThat(booked(edge, "max_storage_size")).isEqualTo(7);
    JsonNode shown = admin().get("/admin/edges/" + edge.id() + "/reservations").at("/reservations");
    assertThat(texts(shown, "virtual_peer_id")).containsExactly(held.id());
  }

  @Test
  void revokingItsTokenTakesAnEdgeOutOfService() {
    FakeEdge edge = cache();
    FakeEdge other = cache();
    String owner = listed(edge.id()).path("owner").asText();
    String token =
        admin().get("/admin/tokens").json().findParents("name").stream()
            .filter(each -> each.path("name").asText().equals(owner))
            .findFirst()
            .orElseThrow()
            .path("id")
            .asText();

    admin().delete("/admin/tokens/" + token).expect(200);

    assertThat(listed(edge.id()).path("alive").asBoolean()).isFalse();
    assertThat(listed(other.id()).path("alive").asBoolean()).isTrue();
    assertThat(concernsOf(edge)).singleElement().asString().endsWith("its token was revoked");
  }

  @Test
  void aFullDiskNeedsAttentionForAsLongAsTheEdgeSaysSo() {
    FakeEdge edge = cache();

    edge.token().put(edge.registration(), Map.of("disk_full", true)).expect(200);
    assertThat(concernsOf(edge)).singleElement().asString().endsWith("its disk is full");

    edge.token().put(edge.registration(), "{}").expect(200);
    assertThat(concernsOf(edge)).isEmpty();
  }

  @Test
  void anEdgeThatCannotBeCalledIsToldWhyItWasDropped() {
    FakeEdge edge = cache();
    ReservationIds held = reserve("PEER", "");

    edge.become(FakeEdge.Behaviour.DEAD);
    requester.get(held.path()).expect(200);

    String cause = "the server gets no answer from it at 127.0.0.1:" + edge.port();
    eventually(() -> assertRefused(edge.token().put(edge.registration(), "{}"), 404, cause));
    assertThat(concernsOf(edge)).singleElement().asString().endsWith(cause);
  }

  @Test
  void preheatingSaysHowThingsStandInEachSite() {
    defineSites();
    FakeEdge north = cache(NORTH + 1, "");
    FakeEdge east = cache(EAST + 1, "");
    FakeEdge far = cache(FAR + 1, "");
    admin().put("/admin/edges/" + east.id(), Map.of("draining", true)).expect(200);
    far.token().delete(far.registration()).expect(200);
    ReservationIds held = reserveOn(north, "PEER");

    HttpReply reply = preheat("All").expect(200);

    assertThat(standingsIn(reply))
        .containsExactly("east DRAINING", "far OUT_OF_SERVICE", "north FETCHING");
    assertThat(reply.at("/sites_without_edge").asInt()).isOne();
    assertRefused(preheat("east"), 500, "draining");
    assertRefused(preheat("west"), 500, "there is no site");

    virtualPeer(north, held, NORTH + 1).registered().reports("'left': 0");
    eventually(
        () ->
            assertThat(standingsIn(preheat("North ").expect(200)))
                .containsExactly("north COMPLETE"));
  }

  @Test
  void aPublisherCanCheckASiteBeforeItHasAContent() {
    defineSites();
    cache(NORTH + 1, "");

    requester.get("/admin/sites/preheat-check?site=North").expect(200);
    assertRefused(requester.get("/admin/sites/preheat-check?site=hq"), 500, "no cache server");
  }

  private HttpReply preheat(String site) {
    return requester.post(content.adminPath() + "/preheat", Map.of("site", site));
  }

  private static List<String> standingsIn(HttpReply reply) {
    return reply
        .at("/sites")
        .valueStream()
        .filter(each -> each.has("site"))
        .map(each -> each.path("site").asText() + " " + each.path("standing").asText())
        .toList();
  }

  private List<String> concernsOf(FakeEdge edge) {
    return admin()
        .get("/admin/insight/overview")
        .at("/attention")
        .valueStream()
        .filter(each -> each.path("resource_id").asText().equals(edge.id()))
        .map(each -> each.path("text").asText())
        .toList();
  }
}
