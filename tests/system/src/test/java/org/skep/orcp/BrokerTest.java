package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.pamp.Pams;
import org.skep.pamp.TestPeer;
import org.skep.vocabulary.Role;

/** A publisher with one content, and fake edges that are gone again after each test. */
abstract class BrokerTest extends ServerTest {
  static final String HQ = "127.21.0.";
  static final String NORTH = "127.21.1.";
  static final String EAST = "127.21.2.";
  static final String FAR = "127.21.3.";

  private static final String SITES_HEADER = "subnet,site,region\n";

  /** The name of the requester's token, and its peer id. */
  final String name = unique("desk");

  Http requester;
  IndexedContent content;

  private final List<FakeEdge> edges = new ArrayList<>();
  private final Map<String, Http> registrations = new HashMap<>();
  private boolean sitesAreSet;

  @BeforeEach
  final void publishContent() {
    requester = user(name, Role.PUBLISHER);
    content = publish();
  }

  @AfterEach
  final void removeEdges() {
    edges.forEach(this::remember);
    registrations.forEach((id, token) -> token.delete("/oms/resource-pool/" + id));
    eventually(
        () -> {
          List<ReservationIds> left = reservationsOn(registrations.keySet());
          left.forEach(held -> admin().delete(held.path()));
          assertThat(left).isEmpty();
        });
    edges.forEach(FakeEdge::close);
    if (sitesAreSet) {
      putSites("");
    }
  }

  static void eventually(ThrowingRunnable assertion) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .atMost(Duration.ofSeconds(90))
        .untilAsserted(assertion);
  }

  /** North and east share a region. */
  final void defineSites() {
    sitesAreSet = true;
    putSites(
        """
        127.21.0.0/24,hq,centre
        127.21.1.0/24,north,coast
        127.21.2.0/24,east,coast
        127.21.3.0/24,far,islands
        """);
  }

  final IndexedContent publish() {
    return IndexedContent.on(Pams.local(requester, "'expires': 600").overlay(), requester, base());
  }

  final FakeEdge unregistered() {
    FakeEdge edge = new FakeEdge(user(unique("edge"), Role.EDGE));
    edges.add(edge);
    return edge;
  }

  final FakeEdge cache() {
    return cache("127.0.0.1", "");
  }

  /** A cache server with these fields in its capacity. */
  final FakeEdge cache(String address, String capacity) {
    FakeEdge edge = unregistered();
    edge.register("CS", address, "'resource_capa': {%s}".formatted(capacity));
    remember(edge);
    return edge;
  }

  final FakeEdge relay() {
    FakeEdge edge = unregistered();
    edge.register("RS", "127.0.0.1", "");
    return edge;
  }

  final HttpReply allocate(Http caller, IndexedContent what, String action, String fields) {
    String element = "{'index_url': '%s', 'requester_peer_id': '%s', 'action_type': '%s', %s}";
    return caller.post(
        "/oms/resources",
        body("{'reservation': %s}", element.formatted(what.indexUrl(), name, action, fields)));
  }

  final HttpReply allocate(String action, String fields) {
    return allocate(requester, content, action, fields);
  }

  final ReservationIds reserve(String action, String fields) {
    return ReservationIds.of(allocate(action, fields));
  }

  final ReservationIds reserveOn(FakeEdge edge, String action) {
    return reserve(action, "'resource_id': '%s'".formatted(edge.id()));
  }

  final String requesterPath() {
    return "/oms/peer/" + name + "/resources";
  }

  final HttpReply status(ReservationIds held) {
    return requester.get(requesterPath() + "/" + held.id());
  }

  /** The status elements of the content's reservations. */
  final List<JsonNode> statuses() {
    HttpReply reply = admin().get(content.adminPath() + "/reservations").expect(200);
    return reply.at("/reservations").valueStream().toList();
  }

  /** The edge, as an operator sees it. */
  final JsonNode listed(String edge) {
    return admin()
        .get("/admin/edges")
        .expect(200)
        .at("/edges")
        .valueStream()
        .filter(each -> each.path("resource_id").asText().equals(edge))
        .findFirst()
        .orElseThrow();
  }

  final double booked(FakeEdge edge, String field) {
    return listed(edge.id()).path("booked").required(field).asDouble();
  }

  final TestPeer downloader(String id, String address) {
    return content.pams().peer(anonymous().from(address), id).joined();
  }

  final TestPeer seed(String id, String address) {
    return downloader(id, address).registered().reports("'left': 0");
  }

  final TestPeer virtualPeer(FakeEdge edge, ReservationIds held, String address) {
    return content.pams().peer(edge.token().from(address), held.id()).joined();
  }

  /** Waits until the edge has been told, and the capacity is free. */
  final void awaitEnd(FakeEdge edge, ReservationIds held) {
    eventually(
        () -> {
          assertThat(edge.instances()).doesNotContain(held.id());
          assertThat(reservationsOn(Set.of(edge.id()))).doesNotContain(held);
        });
    status(held).expect(404);
  }

  final void execute(String statement, Object... parameters) throws SQLException {
    try (Connection database = database();
        PreparedStatement change = database.prepareStatement(statement)) {
      for (int i = 0; i < parameters.length; i++) {
        change.setObject(i + 1, parameters[i]);
      }
      assertThat(change.executeUpdate()).isPositive();
    }
  }

  private void remember(FakeEdge edge) {
    if (!edge.id().isEmpty()) {
      registrations.put(edge.id(), edge.token());
    }
  }

  /** From the database, since no one route shows all: waiting, ending, and the server's own. */
  private List<ReservationIds> reservationsOn(Set<String> edgeIds) throws SQLException {
    String query = "select edge_id, instance_id from reservation where edge_id = any(?)";
    try (Connection database = database();
        PreparedStatement select = database.prepareStatement(query)) {
      select.setObject(1, edgeIds.toArray(String[]::new));
      List<ReservationIds> found = new ArrayList<>();
      try (ResultSet rows = select.executeQuery()) {
        while (rows.next()) {
          found.add(new ReservationIds(rows.getString(1), rows.getString(2)));
        }
      }
      return found;
    }
  }

  private void putSites(String rows) {
    admin().header("Content-Type", "text/csv").put("/admin/sites", SITES_HEADER + rows).expect(200);
  }
}
