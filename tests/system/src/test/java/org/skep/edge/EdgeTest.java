package org.skep.edge;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.skep.cli.publish.Published;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.interop.Cli;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.omp.Network;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/** A folder to work in, the commands, and short ways to publish and to reserve. */
abstract class EdgeTest extends ServerTest {
  static final Duration PATIENCE = Duration.ofMinutes(1);

  @TempDir Path work;
  Cli skep;
  SkepClient client;

  /** A reservation, by the server's reply. */
  record Reserved(String edge, String id, String link) {
    String atServer() {
      return "/oms/resources/" + edge + "/" + id;
    }

    String linkPath() {
      return URI.create(link).getRawPath();
    }

    Http linkHost() {
      return Http.to(URI.create(link));
    }
  }

  @BeforeEach
  final void connect() {
    skep = Cli.of(work, base(), adminToken());
    client = SkepClient.of(base()).withToken(new Secret(adminToken()));
  }

  /** Or the server would put them on the edge of a later test. */
  @AfterEach
  final void unpublishAll() {
    ContentQuery own = new ContentQuery(null, null, new PeerId(skep.user()), null);
    client.contents().find(own).forEach(entry -> client.contents().remove(entry.contentId()));
  }

  final Path randomFile(String name, int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(name.hashCode()).nextBytes(bytes);
    Path file = work.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  final Reserved allocate(EdgeProcess edge, Published content, String action, Map<String, ?> more) {
    Map<String, Object> order = new HashMap<>(more);
    order.putAll(
        Map.of(
            "index_url", content.indexUrl(),
            "resource_id", edge.id().value(),
            "requester_peer_id", skep.user(),
            "action_type", action));
    HttpReply reply = admin().post("/oms/resources", order).expect(200);
    return new Reserved(
        reply.at("/resource_id").asText(),
        reply.at("/virtual_peer_id").asText(),
        reply.at("/link_address").asText());
  }

  final List<ResourceStatus> reservationsOf(Published content) {
    return client.resources().reservationsOf(content.contentId());
  }

  final void awaitComplete(Published content, EdgeProcess edge) {
    await("the edge to hold the content")
        .atMost(PATIENCE)
        .until(
            () ->
                reservationsOf(content).stream()
                    .anyMatch(
                        each ->
                            edge.id().equals(each.resourceId())
                                && "ACTIVE".equals(each.state())
                                && Boolean.TRUE.equals(each.complete())));
  }

  /** The files in which an edge keeps this content. */
  static List<Path> storedBy(EdgeProcess edge, Published content) throws IOException {
    Path folder = edge.data().resolve("content");
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().contains(content.infoHash().value())).toList();
    }
  }

  final Endpoint endpointOf(Published content, String virtualPeer) {
    Network network =
        client.overlays().peer(content.overlayId(), new PeerId(virtualPeer)).network();
    return new Endpoint(network.ipAddress(), network.port());
  }
}
