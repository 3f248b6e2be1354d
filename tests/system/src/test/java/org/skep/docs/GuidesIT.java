package org.skep.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.Build;
import org.skep.harness.Daemon;
import org.skep.harness.Http;
import org.skep.harness.OwnServer;
import org.skep.harness.Programs;
import org.skep.network.Machine;
import org.skep.network.NetworkSite;
import org.skep.network.RoutedNetwork;
import org.skep.protocol.admin.ReservationList;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.SiteName;

/**
 * Follows two guides as a reader would, with the release archive and its default settings. The
 * commands come from the pages. Only what a guide asks for in words is written out here.
 */
@OwnServer
class GuidesIT {
  private static final String ADMIN_TOKEN = ".local/share/skep/admin-token";

  @TempDir static Path release;
  @TempDir Path homes;

  private RoutedNetwork network;

  @BeforeAll
  static void unpackTheRelease() throws Exception {
    Stream.of("aria2c", "curl", "jq").forEach(Programs::require);
    String archive = "target/skep-" + System.getProperty("skep.version") + ".tar.gz";
    Daemon.run(
        release.resolve("tar.log"),
        "tar",
        "-xzf",
        Build.root().resolve(archive),
        "--directory=" + release,
        "--strip-components=1");
  }

  @BeforeEach
  void makeTheNetwork() throws Exception {
    network = RoutedNetwork.create();
  }

  @AfterEach
  void removeTheNetwork() throws InterruptedException {
    if (network != null) {
      network.close();
    }
  }

  @Test
  void theFirstDeliveryGivesTheFileBackTwiceAndLeavesNothingOnTheEdge() throws Exception {
    Guide guide = new Guide(Page.at("docs/guides/first-delivery.md"));
    Machine machine = network.addSite("Home").addMachine();
    Terminal terminal = terminalOn(machine);
    Path edgeContent = terminal.file(".local/share/skep/edge/content");

    for (Block block : guide.through("5. Look at the console")) {
      terminal.run(block);
    }
    Path original = terminal.file("image.iso");
    assertThat(terminal.file("downloads/image.iso")).hasSameBinaryContentAs(original);
    assertThat(terminal.file("by-torrent/image.iso")).hasSameBinaryContentAs(original);
    assertThat(asAdmin(machine, "127.0.0.1", terminal).get("/admin/contents").expect(200).text())
        .contains("image.iso");
    assertThat(edgeContent).isNotEmptyDirectory();

    for (Block block : guide.rest()) {
      terminal.run(block);
    }
    await().untilAsserted(() -> assertThat(edgeContent).isEmptyDirectory());
  }

  @Test
  void theBranchOfficeTakesInOneCopyForItsEdgeAndBothDesks() throws Exception {
    Guide guide = new Guide(Page.at("docs/guides/branch-office.md"));
    Machine serverMachine = network.addSite("Headquarters").addMachine(5);
    NetworkSite oslo = network.addSite("Oslo");
    Terminal server = terminalOn(serverMachine);
    Terminal edge = terminalOn(oslo.addMachine(5));
    Terminal desk1 = terminalOn(oslo.addMachine(21));
    Terminal desk2 = terminalOn(oslo.addMachine(22));
    Map<String, Terminal> terminals =
        Map.of("the server", server, "the edge", edge, "desk 1", desk1, "desk 2", desk2);

    run(guide.through("3. Make a token for the edge"), terminals);
    Files.copy(server.file("oslo-edge.token"), edge.file("oslo-edge.token"));
    run(guide.through("5. Publish, and preheat the branch"), terminals);
    awaitCopyInOslo(asAdmin(serverMachine, serverMachine.address(), server));
    run(guide.rest(), terminals);

    Path original = server.file("image.iso");
    assertThat(desk1.file("downloads/image.iso")).hasSameBinaryContentAs(original);
    assertThat(desk2.file("downloads/image.iso")).hasSameBinaryContentAs(original);
    assertThat((double) oslo.bytesIn() / Files.size(original))
        .as("the copies that crossed the link, with the packets' headers")
        .isBetween(1.0, 1.25);
  }

  private static void run(List<Block> blocks, Map<String, Terminal> terminals) throws IOException {
    for (Block block : blocks) {
      assertThat(block.machine()).as("the machine for%n%s", block.commands()).isPresent();
      terminals.get(block.machine().orElseThrow()).run(block);
    }
  }

  /** Asks for what the console shows on the content's page. */
  private static void awaitCopyInOslo(Http admin) {
    String content = admin.get("/ixs").expect(200).at("/0/content-id").asText();
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(
            () ->
                assertThat(reservationsOf(admin, content))
                    .filteredOn(reservation -> Boolean.TRUE.equals(reservation.complete()))
                    .extracting(ResourceStatus::site)
                    .contains(new SiteName("Oslo")));
  }

  private static List<ResourceStatus> reservationsOf(Http admin, String content)
      throws IOException {
    byte[] reply = admin.get("/admin/contents/" + content + "/reservations").expect(200).bytes();
    return new MessageReader(Limits.DEFAULT).read(reply, ReservationList.class).reservations();
  }

  private static Http asAdmin(Machine machine, String address, Terminal terminal)
      throws IOException {
    return Http.to(URI.create("http://127.0.0.1:" + machine.forwardTo(address, 8080)))
        .bearer(Files.readString(terminal.file(ADMIN_TOKEN)).strip());
  }

  private Terminal terminalOn(Machine machine) throws IOException {
    return new Terminal(machine, homes.resolve(machine.address()), release.resolve("skep"));
  }
}
