package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skep.edge.EdgeProcess;
import org.skep.harness.Served;
import org.skep.protocol.admin.PreheatRequest;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.orcp.AllResourceStatus;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.orcp.Units;

/** An edge in each branch, and what each has taken in. */
final class BranchEdges implements Organisation.Caches, AutoCloseable {
  private static final int HOST = 200;

  private final Map<LoopbackSite, EdgeProcess> edges = new LinkedHashMap<>();
  private final Served server;
  private final PublishedFile content;

  BranchEdges(Served server, PublishedFile content) {
    this.server = server;
    this.content = content;
  }

  void start(Path folder) throws IOException, InterruptedException {
    for (LoopbackSite branch : Organisation.BRANCHES) {
      edges.put(
          branch,
          EdgeProcess.start(
              folder.resolve(branch.name()),
              server.url(),
              server.adminToken(),
              "--bind",
              branch.address(HOST)));
    }
  }

  @Override
  public void fill() throws IOException {
    assertThat(
            Benchmarks.admin(server)
                .resources()
                .preheat(content.published().contentId(), PreheatRequest.ALL))
        .hasSameSizeAs(edges.keySet());
  }

  @Override
  public boolean areFull() throws IOException {
    for (LoopbackSite branch : edges.keySet()) {
      if (!Boolean.TRUE.equals(status(branch).complete())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long receivedIn(LoopbackSite branch) throws IOException {
    return Units.bytes(status(branch).status().downloaded());
  }

  @Override
  public void close() {
    edges.values().forEach(EdgeProcess::kill);
  }

  /** From the edge itself, since the server's figures lag by a reporting period. */
  private ResourceStatus status(LoopbackSite branch) throws IOException {
    byte[] reply = edges.get(branch).control().get("/resources").expect(200).bytes();
    List<ResourceStatus> all =
        new MessageReader(Limits.DEFAULT)
            .read(reply, AllResourceStatus.Wrapped.class)
            .all()
            .caches();
    assertThat(all).as("the reservations in %s", branch.name()).hasSize(1);
    return all.get(0);
  }
}
