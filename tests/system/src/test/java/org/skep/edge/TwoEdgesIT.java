package org.skep.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.cli.publish.Published;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.ResourceStatus;

/** Content that travels between two edges, each in a site of its own. */
class TwoEdgesIT extends EdgeTest {

  @BeforeEach
  void setSites() {
    putSites("127.0.0.0/24,hq\n127.41.0.0/24,branch\n");
    setting("skep.broker.keepalive", "1");
  }

  @AfterEach
  void clearSites() {
    putSites("");
  }

  @Test
  void preheatsABranchAndMovesWhatADeadEdgeHeld() throws Exception {
    Path file = randomFile("file", 1 << 20);
    try (EdgeProcess hq = start("hq", "127.0.0.31");
        EdgeProcess branch = start("branch", "127.41.0.1")) {
      Published everywhere = skep.upload(file, "--preheat", "branch");
      awaitComplete(everywhere, hq);
      awaitComplete(everywhere, branch);

      Published moving = skep.upload(randomFile("moving", 1 << 20));
      Reserved download = allocate(branch, moving, "DOWNLOAD", Map.of());
      awaitComplete(moving, branch);
      branch.kill();
      await("the download to move")
          .atMost(PATIENCE)
          .until(
              () ->
                  downloadOf(moving).filter(each -> hq.id().equals(each.resourceId())).isPresent());
      String link = downloadOf(moving).orElseThrow().link().value();
      assertThat(link).isNotEqualTo(download.link());
      assertThat(URI.create(link).toURL().openStream())
          .hasBinaryContent(Files.readAllBytes(work.resolve("moving")));

      // Back again, it is told to drop what has moved, and keeps what was meant for its site.
      branch.restart();
      await().atMost(PATIENCE).until(() -> storedBy(branch, moving).isEmpty());
      awaitComplete(everywhere, branch);

      branch.stop();
      assertThat(client.resources().edges())
          .noneMatch(edge -> edge.resourceId().equals(branch.id()) && edge.alive());
      assertThat(storedBy(branch, everywhere)).isNotEmpty();
    }
  }

  private Optional<ResourceStatus> downloadOf(Published content) {
    return reservationsOf(content).stream()
        .filter(each -> each.action() == ActionType.DOWNLOAD)
        .findFirst();
  }

  private EdgeProcess start(String name, String address) throws Exception {
    return EdgeProcess.start(work.resolve(name), base(), adminToken(), "--bind", address);
  }

  private void putSites(String rows) {
    admin()
        .header("Content-Type", "text/csv")
        .put("/admin/sites", "subnet,site\n" + rows)
        .expect(200);
  }
}
