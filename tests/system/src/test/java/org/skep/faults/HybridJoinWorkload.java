package org.skep.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.homp.Hybrid;
import org.skep.wire.ReplyChecks;

/** HOMP: each request is the join of a new peer. */
final class HybridJoinWorkload implements Workload {
  private final Http http;
  private final Hybrid overlay;

  HybridJoinWorkload(Http http) {
    this.http = http;
    overlay = Hybrid.open(http);
  }

  @Override
  public HttpReply send(String caller, int number) {
    return overlay.join(http, caller + "-" + number);
  }

  @Override
  public int applied(String caller, int sent) {
    HttpReply graph = http.get("/admin/hybrid-overlays/" + overlay.id() + "/graph").expect(200);
    List<String> peers = ReplyChecks.texts(graph.at("/peers"), "peer-id");
    assertThat(peers).doesNotHaveDuplicates();
    return Workload.unbroken(sent, number -> peers.contains(caller + "-" + number));
  }
}
