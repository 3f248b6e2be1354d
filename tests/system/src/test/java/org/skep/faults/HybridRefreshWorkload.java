package org.skep.faults;

import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.homp.Hybrid;
import org.skep.pamp.Pams;

/** HOMP: a join, and then refreshes that each ask for a lease of one second more. */
final class HybridRefreshWorkload implements Workload {
  private static final int LEASE = 3600;

  private final Http http;
  private final Hybrid overlay;

  HybridRefreshWorkload(Http http) {
    this.http = http;
    overlay = Hybrid.open(http);
  }

  @Override
  public HttpReply send(String caller, int number) {
    String lease = "'expires': " + (LEASE + number + 1);
    return number == 0
        ? http.post("/peer", message(caller, lease + ", 'auth': {'password': 'wax'}"))
        : http.put("/peer", message(caller, lease));
  }

  /** A refresh that names no lease is told the one that is stored. */
  @Override
  public int applied(String caller, int sent) {
    HttpReply reply = http.put("/peer", message(caller, "'auth': null"));
    return reply.status() == 404 ? 0 : reply.expect(200).at("/overlay/expires").asInt() - LEASE;
  }

  private String message(String peer, String fields) {
    String template =
        "{'overlay': {'overlay-id': '%s'}, 'peer': {'peer-id': '%s', 'address': 'ws://relay', %s}}";
    return Pams.body(template, overlay.id(), peer, fields);
  }
}
