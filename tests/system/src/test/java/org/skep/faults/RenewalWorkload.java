package org.skep.faults;

import java.util.Map;
import org.skep.harness.Http;
import org.skep.harness.Reply;
import org.skep.omp.Overlay;

/** OMP: a join, and then renewals that each give the next port. */
final class RenewalWorkload implements Workload {
  private final Http http;
  private final Overlay overlay;

  RenewalWorkload(Http http) {
    this.http = http;
    overlay = Overlay.expiring(http, 3600);
  }

  @Override
  public Reply send(String caller, int number) {
    Map<String, ?> peer = Map.of("peer_id", caller, "net_info", Map.of("port", number + 1));
    return number == 0 ? http.post(overlay.peers(), peer) : http.put(overlay.peer(caller), peer);
  }

  @Override
  public int applied(String caller, int sent) {
    Reply peer = http.get(overlay.peer(caller));
    return peer.status() == 404
        ? 0
        : peer.expect(200).at("/peer_information/net_info/port").asInt();
  }
}
