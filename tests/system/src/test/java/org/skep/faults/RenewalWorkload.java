package org.skep.faults;

import java.util.Map;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.omp.TestOverlay;

/** OMP: a join, and then renewals that each give the next port. */
final class RenewalWorkload implements Workload {
  private final Http http;
  private final TestOverlay overlay;

  RenewalWorkload(Http http) {
    this.http = http;
    overlay = TestOverlay.expiring(http, 3600);
  }

  @Override
  public HttpReply send(String caller, int number) {
    Map<String, ?> peer = Map.of("peer_id", caller, "net_info", Map.of("port", number + 1));
    return number == 0 ? http.post(overlay.peers(), peer) : http.put(overlay.peer(caller), peer);
  }

  @Override
  public int applied(String caller, int sent) {
    HttpReply peer = http.get(overlay.peer(caller));
    return peer.status() == 404
        ? 0
        : peer.expect(200).at("/peer_information/net_info/port").asInt();
  }
}
