package org.skep.edge;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.skep.cli.publish.Published;
import org.skep.faults.SuspendedProcesses;
import org.skep.harness.Http;
import org.skep.pamp.Pams;
import org.skep.protocol.admin.EdgeChange;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.server.PrivateFiles;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;

/** Real edges that die, hang and lose their disks. */
class EdgeFaultsIT extends EdgeTest {
  private static final int MEBIBYTES = 12;

  private final ExecutorService publisher = Executors.newSingleThreadExecutor();

  @AfterEach
  void stopPublisher() {
    publisher.shutdownNow();
  }

  @Test
  void anUploadMovesWhenItsEdgeDies() throws Exception {
    try (EdgeProcess doomed = start("doomed", "--downlink", 8);
        EdgeProcess heir = start("heir")) {
      Future<Published> upload = beginUpload(doomed, heir);
      doomed.kill();

      Published content = assertMoved(upload, heir, "Edge killed");

      doomed.restart();
      assertLetGo(doomed, content);
    }
  }

  @Test
  void anUploadMovesWhenItsEdgeHangs() throws Exception {
    setting("skep.broker.keepalive", "1");
    try (EdgeProcess hanging = start("hanging", "--downlink", 8);
        EdgeProcess heir = start("heir")) {
      Future<Published> upload = beginUpload(hanging, heir);
      Published content;
      try (SuspendedProcesses freeze = SuspendedProcesses.of(hanging.process())) {
        content = assertMoved(upload, heir, "Edge frozen");
      }
      assertLetGo(hanging, content);
    }
  }

  @Test
  void anEdgeThatReturnsEmptyIsFilledFromAnother() throws Exception {
    setting("skep.broker.keepalive", "1");
    try (EdgeProcess wiped = start("wiped")) {
      Published content = skep.upload(randomFile("file", MEBIBYTES << 20));
      try (EdgeProcess other = start("other")) {
        allocate(other, content, "PEER", Map.of("require", Map.of("storage_size", MEBIBYTES)));
        awaitComplete(content, other);
        setDraining(other, true);

        // It still has its id and its reservations.
        returnWithout(wiped.data().resolve("content"), wiped, content);
        // It is a stranger, with a new id.
        returnWithout(wiped.data(), wiped, content);

        awaitComplete(content, wiped);
        assertThat(bookings()).isEqualTo(Map.of(wiped.id(), MEBIBYTES, other.id(), MEBIBYTES));
      }
    }
  }

  @Test
  void theLastCopyIsKeptThoughAnotherSeedWasListed() throws Exception {
    setting("skep.broker.keepalive", "1");
    setting("skep.broker.reconcile", "1");
    try (EdgeProcess holder = start("holder")) {
      Published content = skep.upload(randomFile("file", MEBIBYTES << 20));
      new Pams(content.overlayId().value())
          .peer(anonymous(), "switched-off")
          .joined()
          .registered()
          .reports("'left': 0");
      holder.kill();
      try (EdgeProcess heir = start("heir")) {
        await("the upload to move")
            .atMost(PATIENCE)
            .until(() -> bookings().equals(Map.of(heir.id(), MEBIBYTES)));

        holder.restart();
        Instant since = Instant.now();

        await("the content to follow").atMost(PATIENCE).until(() -> holds(heir, content));
        print("Edge back with the last copy", since);
        assertLetGo(holder, content);
      }
    }
  }

  /** Returns once the first edge has a part of the content. */
  private Future<Published> beginUpload(EdgeProcess first, EdgeProcess second) throws IOException {
    Path file = randomFile("file", MEBIBYTES << 20);
    setDraining(second, true);
    Future<Published> upload = publisher.submit(() -> skep.upload(file));
    await("the upload to be under way").atMost(PATIENCE).until(() -> uploadedSoFar() > 0);
    setDraining(second, false);
    assertThat(bookings()).isEqualTo(Map.of(first.id(), MEBIBYTES));
    return upload;
  }

  private long uploadedSoFar() {
    return client
        .contents()
        .find(new ContentQuery(null, null, new PeerId(skep.user()), null))
        .stream()
        .flatMap(entry -> client.resources().reservationsOf(entry.contentId()).stream())
        .flatMap(status -> Stream.ofNullable(status.link()))
        .map(link -> URI.create(link.value()))
        .map(link -> Http.to(link).send("HEAD", link.getRawPath(), null))
        .mapToLong(reply -> Long.parseLong(reply.header("Upload-Offset").orElseThrow()))
        .sum();
  }

  private Published assertMoved(Future<Published> upload, EdgeProcess heir, String fault)
      throws Exception {
    Instant since = Instant.now();
    Published content = upload.get(PATIENCE.toSeconds(), SECONDS);
    print(fault, since);
    assertThat(holds(heir, content)).as("the other edge has every byte").isTrue();
    assertThat(bookings()).isEqualTo(Map.of(heir.id(), MEBIBYTES));
    return content;
  }

  /** Back in service, it drops what it has of the content, and has nothing booked. */
  private void assertLetGo(EdgeProcess edge, Published content) throws IOException {
    await("the edge to drop the content")
        .atMost(PATIENCE)
        .until(() -> storedBy(edge, content).isEmpty());
    assertThat(edge.control().get("/resources").expect(200).text()).doesNotContain("UPLOAD");
    assertThat(bookings()).hasSize(1).doesNotContainKey(edge.id());
  }

  private void returnWithout(Path lost, EdgeProcess edge, Published content) throws Exception {
    edge.kill();
    PrivateFiles.deleteTree(lost);
    edge.restart();
    Instant since = Instant.now();
    await("the content to be back").atMost(PATIENCE).until(() -> holds(edge, content));
    print("Edge without its " + lost.getFileName(), since);
  }

  private boolean holds(EdgeProcess edge, Published content) throws IOException {
    for (Path stored : storedBy(edge, content)) {
      if (Files.mismatch(stored, work.resolve("file")) < 0) {
        return true;
      }
    }
    return false;
  }

  /** The MiB that are booked on each edge that has any, dead or alive. */
  private Map<ResourceId, Integer> bookings() {
    return admin()
        .get("/admin/edges")
        .at("/edges")
        .valueStream()
        .filter(edge -> edge.at("/booked/max_storage_size").asInt() > 0)
        .collect(
            Collectors.toMap(
                edge -> new ResourceId(edge.path("resource_id").asText()),
                edge -> edge.at("/booked/max_storage_size").asInt()));
  }

  private void setDraining(EdgeProcess edge, boolean draining) {
    client.resources().changeEdge(edge.id(), new EdgeChange(null, draining));
  }

  private EdgeProcess start(String name, Object... flags) throws Exception {
    return EdgeProcess.start(work.resolve(name), base(), adminToken(), flags);
  }

  private static void print(String fault, Instant since) {
    long millis = Duration.between(since, Instant.now()).toMillis();
    System.out.printf("%s: the content is placed again after %d ms%n", fault, millis);
  }
}
