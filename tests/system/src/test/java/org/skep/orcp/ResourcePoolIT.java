package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.TestNames.unique;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.vocabulary.Role;

class ResourcePoolIT extends BrokerTest {
  private static final String POOL = "/oms/resource-pool";
  private static final String VALID = body("{'type': 'RS', 'cs_url': 'http://127.0.0.1:9/r'}");

  @Test
  void aRegistrationIsToldItsIdAndPeriods() {
    setting("skep.broker.usage-period", "7");
    FakeEdge edge = unregistered();
    HttpReply reply = edge.register("CS", "127.0.0.1", "'expires': 90.5");

    assertThat(reply.json())
        .isEqualTo(
            json(
                body(
                    """
                    {'resource_id': '%s', 'expires': 90.5, 'period_keepalive': 10,
                     'period_utilization_status': 7, 'period_peerlist': 60}""",
                    edge.id())));
    HttpReply greedy = unregistered().register("CS", "127.0.0.1", "'expires': 9999999");
    assertThat(greedy.at("/expires").asLong()).isEqualTo(30 * 24 * 60);
    assertThat(greedy.at("/resource_id").asText()).isNotEqualTo(edge.id());
  }

  @Test
  void onlyAnEdgeRegistersAndOnlyItsOwnerChangesIt() {
    FakeEdge edge = cache();
    Http stranger = user(unique("edge"), Role.EDGE);

    assertChallenged(anonymous().post(POOL, VALID));
    assertChallenged(anonymous().put(edge.registration(), "{}"));
    assertChallenged(anonymous().delete(edge.registration()));
    assertRefused(requester.post(POOL, VALID), 403, "edge");
    assertRefused(stranger.put(edge.registration(), "{}"), 403);
    assertRefused(stranger.delete(edge.registration()), 403);
  }

  @Test
  void nobodyGetsAnotherOwnersId() {
    FakeEdge edge = cache();
    FakeEdge other = unregistered();
    other.register("CS", "127.0.0.1", "'resource_id': '%s'".formatted(edge.id()));

    assertThat(other.id()).isNotEqualTo(edge.id());
  }

  @Test
  void badRegistrationsNameTheField() {
    Http edge = unregistered().token();
    Map.of(
            "'type': 'CDN', 'cs_url': 'http://127.0.0.1:9/r'", "type",
            "'type': 'CS'", "address",
            "'type': 'CS', 'cs_url': 'ftp://127.0.0.1/r'", "cs_url",
            "'type': 'RS', 'address': {'address': '127.0.0.1', 'port': 0}", "port",
            "'type': 'CS', 'cs_url': 'http://127.0.0.1:9/r', 'expires': 0", "expires",
            "'type': 'CS', 'cs_url': 'http://127.0.0.1:9/r', 'control_token': 'a b'",
                "control_token")
        .forEach((fields, word) -> assertRefused(edge.post(POOL, body("{%s}", fields)), 400, word));
  }

  @Test
  void aBrokerThatIsOffSaysSo() {
    setting("skep.broker.enabled", "false");

    assertRefused(unregistered().token().post(POOL, VALID), 501, "skep.broker.enabled");
    assertRefused(allocate("PEER", ""), 501);
  }

  @Test
  void anUpdateKeepsWhatItLeavesOutAndCannotGoBelowWhatIsBooked() {
    FakeEdge edge = cache("127.0.0.1", "'max_storage_size': 100, 'max_num_connection': 9");
    reserve("PEER", "'require': {'storage_size': 60}");
    String update = "{'registation_update': {'resource capa': {'max storage size': %d}}}";

    edge.token().put(edge.registration(), body(update, 60)).expect(200);
    edge.token().put(edge.registration()).expect(200);
    assertRefused(
        edge.token().put(edge.registration(), body(update, 59)), 500, "max_storage_size", "60 MiB");
    assertThat(listed(edge.id()).path("resource_capa"))
        .isEqualTo(json(body("{'max_storage_size': 60, 'max_num_connection': 9}")));
  }

  @Test
  void aDeregisteredEdgeIsUnknownAndGetsNothing() {
    FakeEdge edge = cache();
    edge.token().delete(edge.registration()).expect(200);

    assertRefused(edge.token().delete(edge.registration()), 404);
    assertRefused(edge.token().put(edge.registration(), "{}"), 404);
    assertRefused(allocate("PEER", ""), 500, "no cache server");
  }

  @Test
  void withoutAUrlItIsCalledAtItsAddressAndWithItsToken() {
    FakeEdge edge = unregistered();
    edge.registerAs(
        body(
            "{'type': 'CS', 'address': {'address': '127.0.0.1', 'port': %d}, 'control_token': 'wax'}",
            edge.port()));
    reserve("PEER", "");

    assertThat(edge.calls("POST").get(0).path()).isEqualTo("/resources");
    assertThat(edge.calls("POST").get(0).authorization()).contains("Bearer wax");
    assertThat(listed(edge.id()).toString()).doesNotContain("wax");
  }
}
