package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.orcp.BrokerTest.eventually;
import static org.skep.pamp.Pams.body;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.skep.faults.Workload;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.pamp.Pams;

/** ORCP as a workload: each request reserves one MiB on a fake edge. */
public final class ReservationWorkload implements Workload, AutoCloseable {
  private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  private final Http admin;
  private final FakeEdge edge;
  private final IndexedContent content;

  /** Something that breaks the server. */
  public interface Fault {
    void make() throws InterruptedException;
  }

  public ReservationWorkload(Http admin, URI server) {
    this.admin = admin;
    content = IndexedContent.on(Pams.local(admin).overlay(), admin, server);
    edge = new FakeEdge(admin);
    // It is no place for any other content to move to.
    edge.register("CS", "127.0.0.1", "'resource_capa': {'max_num_overlay_network': 1}");
    // The first call to an edge loads many classes, which is quicker before the load.
    send("early", 0).expect(200);
  }

  /** Makes the fault while the edge is granting one, so between its booking and its confirming. */
  public void duringAGrant(Fault fault) throws InterruptedException {
    AtomicBoolean first = new AtomicBoolean(true);
    CompletableFuture<Void> granting = new CompletableFuture<>();
    CompletableFuture<Void> made = new CompletableFuture<>();
    edge.beforeGranting(
        instance -> {
          if (first.getAndSet(false)) {
            granting.complete(null);
            made.join();
          }
        });
    try {
      granting.orTimeout(1, TimeUnit.MINUTES).join();
      fault.make();
    } finally {
      made.complete(null);
    }
  }

  @Override
  public HttpReply send(String caller, int number) {
    String order =
        "{'reservation': {'index_url': '%s', 'requester_peer_id': '%s', 'action_type': 'PEER',"
            + " 'resource_id': '%s', 'require': {'storage_size': 1}}}";
    HttpReply reply =
        admin.post("/oms/resources", body(order, content.indexUrl(), caller, edge.id()));
    if (reply.status() == 200) {
      acknowledged.add(ReservationIds.of(reply).id());
    }
    return reply;
  }

  @Override
  public int applied(String caller, int sent) {
    HttpReply statuses = admin.get("/oms/peer/" + caller + "/resources");
    return statuses.status() == 404 ? 0 : active(statuses.expect(200).at("/list_CS_status")).size();
  }

  /** Waits until the server has given back what it never confirmed, and the edge has too. */
  public void assertNothingLeaks() {
    eventually(
        () -> {
          List<String> active =
              active(admin.get(content.adminPath() + "/reservations").at("/reservations"));
          assertThat(booked()).as("the MiB booked").isEqualTo(active.size());
          assertThat(edge.instances()).isEqualTo(Set.copyOf(active)).containsAll(acknowledged);
        });
  }

  @Override
  public void close() {
    edge.close();
  }

  private int booked() {
    return admin
        .get("/admin/edges")
        .at("/edges")
        .valueStream()
        .filter(each -> each.path("resource_id").asText().equals(edge.id()))
        .mapToInt(each -> each.at("/booked/max_storage_size").asInt())
        .sum();
  }

  private static List<String> active(JsonNode statuses) {
    return statuses
        .valueStream()
        .filter(status -> status.path("state").asText().equals("ACTIVE"))
        .map(status -> ReservationIds.in(status).id())
        .toList();
  }
}
