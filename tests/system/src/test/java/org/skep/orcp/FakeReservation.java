package org.skep.orcp;

import static org.skep.pamp.Pams.body;

import org.skep.harness.Http;

/** A fake edge with one reservation on it. Closing takes the edge out of the pool. */
public final class FakeReservation implements AutoCloseable {
  private final Http admin;
  private final FakeEdge edge;
  private final ReservationIds held;

  public FakeReservation(Http admin, Http edgeToken, Http requester, String peer, String indexUrl) {
    this.admin = admin;
    edge = new FakeEdge(edgeToken);
    edge.register("CS", "127.0.0.1", "'resource_capa': {}");
    String order =
        "{'reservation': {'index_url': '%s', 'requester_peer_id': '%s', 'action_type': 'PEER',"
            + " 'resource_id': '%s'}}";
    held =
        ReservationIds.of(requester.post("/oms/resources", body(order, indexUrl, peer, edge.id())));
  }

  public String edge() {
    return held.edge();
  }

  public String edgeUrl() {
    return edge.url();
  }

  public String instance() {
    return held.id();
  }

  @Override
  public void close() {
    try (edge) {
      edge.instances()
          .forEach(id -> admin.delete(new ReservationIds(edge(), id).path()).expect(200));
      admin.delete(edge.registration()).expect(200);
    }
  }
}
