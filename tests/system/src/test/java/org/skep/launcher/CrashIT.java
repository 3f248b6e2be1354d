package org.skep.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.skep.faults.WriteLoad;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.OwnServer;
import org.skep.harness.Served;
import org.skep.server.Processes;

/**
 * Faults in the real launcher. The tests share one launcher because each start is slow, and each
 * brings it back if an earlier one left it down. Any of them can run alone.
 */
@OwnServer
@TestInstance(Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CrashIT {
  private static final Duration LEASE = Duration.ofSeconds(25);
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final int BEFORE_THE_FAULTS = Order.DEFAULT - 1;
  private static final int AFTER_THE_FAULTS = Order.DEFAULT + 1;

  private Served served;
  private List<InetAddress> listenersWithoutContent;
  private Downloads downloads;
  private Outages outages;

  /** What the server said yes to. */
  private record Acknowledged(
      String token, String overlay, String entry, JsonNode entryAsRead, String infoHash) {}

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    served = Served.start(Served.PATIENT_WITH_EDGES);
    listenersWithoutContent = Listeners.of(served.processes());
    downloads = Downloads.upload(served, folder);
    outages = new Outages(served);
  }

  @BeforeEach
  void bringBack() throws IOException {
    if (!served.launcher().isAlive()) {
      served.spawn();
    }
    served.awaitReady();
    await()
        .atMost(PATIENCE)
        .ignoreExceptions()
        .untilAsserted(() -> served.anonymous().get("/health/ready").expect(200));
  }

  @AfterAll
  void stop() throws Exception {
    if (outages != null) {
      outages.close();
    }
    if (served != null) {
      served.close();
    }
  }

  @Test
  @Order(BEFORE_THE_FAULTS)
  void itsFolderPortsAndSecretsArePrivate() throws IOException {
    assertThat(mode(served.data())).isEqualTo("rwx------");
    assertThat(mode(served.data().resolve("admin-token"))).isEqualTo("rw-------");
    assertThat(listenersWithoutContent).hasSize(4).allMatch(InetAddress::isLoopbackAddress);

    String password = Files.readString(served.data().resolve("postgres-password")).strip();
    String edgeToken = Files.readString(served.data().resolve("edge-token")).strip();
    String log = served.log("server") + served.log("edge");
    List<String> commands =
        served.processes().stream().flatMap(each -> each.info().commandLine().stream()).toList();
    assertThat(served.output() + log + commands)
        .doesNotContain(served.adminToken(), password, edgeToken);
  }

  @Test
  @Order(BEFORE_THE_FAULTS)
  void everyClientGetsAnUploadFromTheLocalEdge(@TempDir Path folder) throws Exception {
    downloads.assertEachClientGetsIt(folder);
  }

  @Test
  void aKilledDatabaseAndEdgeAreStartedAgainAndLoseNothing() throws Exception {
    outages.killDatabaseAndEdge();

    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(served.errors())
                    .contains("postgres ended", "edge ended", "starting it again"));
  }

  @Test
  void aDatabaseThatHangsLosesNothing() throws Exception {
    outages.freezeDatabase();
  }

  @Test
  void killingEverythingLosesNothingAndEndsNoLease() throws Exception {
    String adminToken = served.adminToken();
    Acknowledged before;
    try (WriteLoad load = outages.load()) {
      before = work(served, "hive");
      Instant leaseEnd = Instant.now().plus(LEASE);
      outages.kill(served.launcher());
      load.faultEnded();
      served.spawn();

      // By now only the grace can have kept the membership.
      await().atMost(LEASE.multipliedBy(2)).until(() -> Instant.now().isAfter(leaseEnd));
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(() -> served.anonymous().get(before.overlay).status() == 200);
      served.anonymous().put(before.overlay + "/peer/bee", Map.of("peer_id", "bee")).expect(200);
      served.awaitReady();
      load.assertNothingIsLostOrDoubled("Everything killed");
    }

    assertThat(served.adminToken()).isEqualTo(adminToken);
    assertKept(served, before);
  }

  @Test
  void aKilledServerEndsTheLauncherAndLosesNothing() throws Exception {
    Acknowledged before = work(served, "meadow");

    outages.killServer();

    assertKept(served, before);
  }

  @Test
  @Order(AFTER_THE_FAULTS)
  void everyClientStillGetsTheUpload(@TempDir Path folder) throws Exception {
    downloads.assertEachClientGetsIt(folder);
  }

  @Test
  @Order(AFTER_THE_FAULTS + 1)
  void noCapacityHasLeaked() {
    outages.assertNoCapacityLeaked();
  }

  /** This one comes last, to save the start that a later test would need. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aSignalStopsEveryProcessAndUnlistsTheServer() throws Exception {
    Path listing = served.stateHome().resolve("skep/servers/" + served.url().getPort());
    assertThat(listing).content().contains("data=" + served.data());
    assertThat(served.data().resolve("server-url")).hasContent(served.url().toString());
    List<ProcessHandle> processes = served.processes();

    served.stop();

    assertThat(processes).noneMatch(Processes::isRunning);
    assertThat(listing).doesNotExist();
    assertThat(served.data().resolve("server-url")).doesNotExist();
  }

  /** The name gives the entry an info hash of its own. */
  private static Acknowledged work(Served served, String name) throws IOException {
    Map<String, String> studio = Map.of("name", "studio", "role", "publisher");
    String token = served.admin().post("/admin/tokens", studio).expect(200).at("/token").asText();
    Http publisher = served.anonymous().bearer(token);
    String overlayId =
        publisher
            .post("/overlay_networks", Map.of("owner-id", "studio", "expires", LEASE.toSeconds()))
            .expect(200)
            .at("/overlay_network_information/overlay-network-id")
            .asText();
    String body =
        """
        {"title": "Hive survey", "owner-id": "studio", "overlay-id": "%s", "oms-address": "%s",
         "content-type": "file", "piece-size": 16, "piece-num": 1,
         "files": [{"path": "", "filename": "%s.bin", "file-size": 1, "file-bytes": 1000,
                    "hashes": [{"fragment-id": "0", "hash": "%s"}]}]}"""
            .formatted(overlayId, served.url(), name, "5a".repeat(20));
    HttpReply receipt = publisher.post("/ixs", body).expect(200);
    String entry = "/ixs/" + receipt.at("/content-id").asText();
    String infoHash = receipt.at("/info-hash").asText().replaceAll("..", "%$0");

    String announce =
        "/announce?info_hash=" + infoHash + "&peer_id=-ZZ0100-000000000001&port=7001&uploaded=0";
    served.anonymous().get(announce + "&downloaded=0&left=1000&event=started").expect(200);
    served.anonymous().get(announce + "&downloaded=1000&left=0&event=completed").expect(200);
    String overlay = "/overlay_networks/" + overlayId;
    JsonNode entryAsRead = publisher.get(entry).expect(200).json();
    served
        .anonymous()
        .post(overlay + "/peer", Map.of("peer_id", "bee", "net_info", Map.of("port", 7002)))
        .expect(200);
    return new Acknowledged(token, overlay, entry, entryAsRead, infoHash);
  }

  private static void assertKept(Served served, Acknowledged before) {
    Http publisher = served.anonymous().bearer(before.token);
    assertThat(publisher.get(before.entry).expect(200).json()).isEqualTo(before.entryAsRead);
    // Only its owner may change an overlay, so this finds both the overlay and the token.
    publisher.put(before.overlay, Map.of("owner-id", "studio")).expect(200);
    byte[] scrape = publisher.get("/scrape?info_hash=" + before.infoHash).expect(200).bytes();
    assertThat(new String(scrape, ISO_8859_1)).contains("8:completei1e", "10:downloadedi1e");
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
