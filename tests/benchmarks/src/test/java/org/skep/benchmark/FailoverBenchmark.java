package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.skep.benchmark.Organisation.Delivery;
import org.skep.harness.Http;
import org.skep.harness.Served;
import org.skep.vocabulary.OverlayId;

/** What it costs when each branch's way out dies halfway through its download. */
final class FailoverBenchmark implements Benchmark {
  @Override
  public void run(Path work, Results report) throws Exception {
    try (Served server = Benchmarks.serve(Map.of("SKEP_TRACKER_INTERVAL", "5"))) {
      Organisation.defineSites(server);
      PublishedFile content = PublishedFile.publish(server, work);
      try (Organisation organisation =
          new Organisation(content, server.url().resolve("/announce"), work)) {
        Outage outage = new Outage(organisation, server.admin(), content.published().overlayId());
        Delivery delivery = organisation.deliver(outage);
        assertThat(outage.heldAtDeath)
            .as("a way out died in each branch")
            .containsOnlyKeys(Organisation.BRANCHES);

        Delivery.printHeader(report);
        delivery.print("Skep", report);
        report.row(
            "share held by the way out when killed",
            Organisation.BRANCHES.stream().map(outage.heldAtDeath::get).toArray());
        report.atMost("copies in the worst branch", delivery.mostCopies(), 2.5);
      }
    }
  }

  /** Kills a branch's way out, once, when a client there has half of the file. */
  private static final class Outage implements Organisation.Interference {
    private final Map<LoopbackSite, Double> heldAtDeath = new HashMap<>();
    private final Organisation organisation;
    private final Http admin;
    private final OverlayId overlay;

    Outage(Organisation organisation, Http admin, OverlayId overlay) {
      this.organisation = organisation;
      this.admin = admin;
      this.overlay = overlay;
    }

    @Override
    public void act() throws IOException {
      for (LoopbackSite branch : Organisation.BRANCHES) {
        List<MeteredPeer> clients = organisation.clientsIn(branch);
        if (!heldAtDeath.containsKey(branch)
            && clients.stream().anyMatch(client -> share(client) >= 0.5)) {
          List<MeteredPeer> waysOut = clients.stream().filter(this::isWayOut).toList();
          assertThat(waysOut).as("the ways out of %s", branch.name()).hasSize(1);
          MeteredPeer victim = waysOut.get(0);
          victim.kill();
          assertThat(share(victim)).as("the share held by %s", victim).isStrictlyBetween(0.0, 1.0);
          heldAtDeath.put(branch, share(victim));
        }
      }
    }

    private boolean isWayOut(MeteredPeer client) {
      String path = "/admin/overlays/" + overlay + "/peers/" + client.id() + "/explanation";
      return admin.get(path).expect(200).at("/standing").asText().equals("WAY_OUT");
    }

    private static double share(MeteredPeer client) {
      return (double) client.counts().held() / PublishedFile.BYTES;
    }
  }
}
