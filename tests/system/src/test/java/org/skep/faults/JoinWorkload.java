package org.skep.faults;

import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.omp.TestOverlay;

/** OMP: each request is the join of a new peer. */
final class JoinWorkload implements Workload {
  private final Http http;
  private final TestOverlay overlay;

  JoinWorkload(Http http) {
    this.http = http;
    overlay = TestOverlay.expiring(http, 3600);
  }

  @Override
  public HttpReply send(String caller, int number) {
    return overlay.join(http, caller + "-" + number);
  }

  @Override
  public int applied(String caller, int sent) {
    return Workload.unbroken(
        sent, number -> http.get(overlay.peer(caller + "-" + number)).status() == 200);
  }
}
