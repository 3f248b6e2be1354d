package org.skep.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.cli.publish.Published;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.interop.Cli;

/** The six messages that an edge takes, sent as its server would. */
class ControlIT extends EdgeTest {
  @TempDir static Path home;
  private static EdgeProcess edge;

  private Http control;

  @BeforeEach
  void startEdge() throws Exception {
    // The server would take back what it has not ordered itself.
    setting("skep.broker.reconcile", "86400");
    if (edge == null) {
      edge =
          EdgeProcess.start(
              home, base(), adminToken(), "--storage", 10, "--uplink", 100, "--connections", 20);
    }
    control = edge.control();
  }

  @AfterAll
  static void stopEdge() throws Exception {
    if (edge != null) {
      edge.close();
    }
  }

  @Test
  void reservesShowsUpdatesAndReleasesAVirtualPeer() throws Exception {
    Published content = skep.publish(randomFile("file", 1 << 20));
    HttpReply reserved =
        control.post(
            "/resources",
            order(content.indexUrl(), Map.of("storage_size", 2, "uplink_bandwidth", 60)));
    String path = "/resources/" + reserved.expect(200).at("/virtual_peer_id").asText();
    assertThat(reserved.at("/expires").asDouble()).isBetween(25.0, 30.0);
    assertThat(control.get("/resources/").expect(200).at("/list_CS_status/0/overlay_id").asText())
        .isEqualTo(content.overlayId().value());

    HttpReply refused =
        control.post("/resources", order(content.indexUrl(), Map.of("uplink_bandwidth", 41)));
    assertThat(refused.expect(500).at("/reason").asText()).contains("uplink");
    assertThat(refused.at("/resource_capa/max_uplink_bandwidth").asInt()).isEqualTo(40);
    assertThat(refused.at("/resource_capa/max_storage_size").asInt()).isEqualTo(8);

    control.put(path, Map.of("require", Map.of("storage_size", 11))).expect(500);
    control.put(path, Map.of("require", Map.of("storage_size", 0.5))).expect(500);
    control.put(path, Map.of("require", Map.of("uplink_bandwidth", 100))).expect(200);
    JsonNode status = control.get(path).expect(200).at("/resource_status");
    assertThat(status.get("uplink_bandwidth").asInt()).isEqualTo(100);
    assertThat(status.get("storage_size").asInt()).isEqualTo(2);

    control.delete(path).expect(200);
    control.get(path).expect(404);
    control.put(path, Map.of("leave", Map.of("timeout", 1))).expect(404);
    control.delete(path).expect(404);
  }

  @Test
  void showsARelay() {
    HttpReply reserved = control.post("/resources", Map.of("action_type", "RELAY")).expect(200);
    String path = "/resources/" + reserved.at("/relay_instance_id").asText();

    assertThat(control.get(path).expect(200).at("/rs_address")).isEqualTo(reserved.at("/address"));
    assertThat(control.get("/resources").at("/list_RS_status/0/relay_instance_id"))
        .isEqualTo(reserved.at("/relay_instance_id"));
    control.delete(path).expect(200);
  }

  @Test
  void endsAReservationAtItsTimeoutByItself() {
    Map<String, Object> order = Map.of("action_type", "RELAY", "leave", Map.of("timeout", 0.01));
    String id = control.post("/resources", order).expect(200).at("/relay_instance_id").asText();

    await().atMost(PATIENCE).until(() -> control.get("/resources/" + id).status() == 404);
  }

  @Test
  void answersOnlyItsServer() throws Exception {
    for (Http stranger : List.of(edge.anonymous(), edge.anonymous().bearer(adminToken()))) {
      assertThat(stranger.get("/resources").expect(401).header("WWW-Authenticate")).isPresent();
      stranger.post("/resources", Map.of("action_type", "RELAY")).expect(401);
      stranger.get("/resources/any").expect(401);
      stranger.put("/resources/any", Map.of()).expect(401);
      stranger.delete("/resources/any").expect(401);
    }
  }

  @Test
  void saysWhyItRefuses() {
    control
        .post("/resources", Map.of("action_type", "RELAY", "resource_id", "another"))
        .expect(404);
    assertThat(control.post("/resources", Map.of("action_type", "PEER")).expect(400).text())
        .contains("index_url");
    control.post("/resources", "{").expect(400);
    control.post("/resources", " ".repeat((1 << 20) - 1) + "{").expect(400);
    control.post("/resources", new byte[(1 << 20) + 1]).expect(413);
    control.delete("/resources").expect(405);
    // The test's own server, under a name that the edge was not given.
    String foreign = "http://localhost:" + base().getPort() + "/ixs/any";
    assertThat(control.post("/resources", order(foreign, Map.of())).expect(500).text())
        .contains("--allow-host");
  }

  @Test
  void refusesAStream() {
    String entry =
        """
        {"title": "Hive camera", "owner-id": "%s", "overlay-id": "camera", "oms-address": "%s",
         "content-type": "stream", "piece-size": 16, "piece-num": 0}"""
            .formatted(skep.user(), base());
    String id = admin().post("/ixs", entry).expect(200).at("/content-id").asText();

    assertThat(
            control.post("/resources", order(base() + "/ixs/" + id, Map.of())).expect(500).text())
        .contains("stream");
  }

  @Test
  void aSecondEdgeCannotHaveItsFolder() throws Exception {
    Cli.Outcome second = skep.run("edge", "--data", edge.data());

    assertThat(second.status()).isOne();
    assertThat(second.err()).hasLineCount(1).contains("in use by another edge");
  }

  private static Map<String, Object> order(String indexUrl, Map<String, ?> require) {
    return Map.of(
        "overlay_resource_reservation",
        Map.of(
            "index_url",
            indexUrl,
            "action_type",
            "PEER",
            "require",
            require,
            "leave",
            Map.of("timeout", 30)));
  }
}
