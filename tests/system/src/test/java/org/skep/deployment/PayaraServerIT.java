package org.skep.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.skep.access.RouteWalk;
import org.skep.bittorrent.Client;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.harness.ServerTest;
import org.skep.homp.SignalSocket;
import org.skep.launcher.Listeners;
import org.skep.omp.TestOverlay;

/** The EAR on a real Payara Server, always after a cold start: only that shows some faults. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PayaraServerIT extends ServerTest {
  private static Domain domain;
  private static String databasePassword;
  private static String setUpOutput;
  private static boolean cold;

  private Http stranger;
  private Http operator;

  @BeforeEach
  void startCold() throws Exception {
    if (domain == null) {
      domain = Domain.onFreePorts();
      Map<String, String> database = newDatabase();
      databasePassword = database.get("SKEP_DB_PASSWORD");
      setUpOutput = domain.setUp(database);
    }
    assertThat(setUpOutput).as("what the set-up printed").isNotNull();
    if (!cold) {
      domain.restartCold();
      cold = true;
    }
    stranger = Http.to(domain.url());
    operator = stranger.bearer(domain.read("config/skep-admin-token"));
  }

  @AfterAll
  static void removeDomain() throws Exception {
    if (domain != null) {
      domain.close();
    }
  }

  @Test
  void itListensOnLoopbackAlone() throws IOException {
    assertThat(Listeners.of(List.of(domain.process().orElseThrow())))
        .isNotEmpty()
        .allMatch(InetAddress::isLoopbackAddress);
  }

  @Test
  void theDatabasePasswordIsInNoLogAndNotInTheConfiguration() throws IOException {
    assertThat(
            List.of(setUpOutput, domain.read("logs/server.log"), domain.read("config/domain.xml")))
        .noneMatch(text -> text.contains(databasePassword));
  }

  /** The walk speaks OMP, PAMP, OCMP, ORCP and HOMP to make what it then asks for. */
  @Test
  void strangersGetWhatTheTableSaysFromEveryRoute() throws IOException {
    new RouteWalk(domain.url(), domain.read("config/skep-admin-token")).check();
  }

  @Test
  void bitTorrentClientsFindEachOther() {
    String entry = TestTorrent.entryOn(TestOverlay.open(operator)).register(operator);
    TestTorrent torrent = TestTorrent.download(stranger, entry);

    Client.seed(stranger, torrent, 1).announce();

    assertThat(Client.leech(stranger, torrent, 2).peers()).containsExactly(Client.endpoint(1));
  }

  @Test
  void aSignallingFrameReachesItsPeer() throws InterruptedException {
    try (SignalSocket ada = SignalSocket.open(domain.url(), "ada").hello();
        SignalSocket bo = SignalSocket.open(domain.url(), "bo").hello()) {
      String offer = ada.frame(bo, "'type': 'offer'");
      ada.send(offer);
      assertThat(bo.next()).isEqualTo(offer);
    }
  }

  @Test
  void itAnswersMonitoring() {
    assertThat(stranger.get("/health/ready").expect(200).text()).contains("database");
    assertThat(operator.header("Accept", "text/plain").get("/metrics").expect(200).text())
        .contains("skep_peers");
    assertThat(stranger.get("/openapi").expect(200).text()).contains("/overlay_networks");
  }

  @Test
  @SuppressWarnings("BanJNDI") // The address is that of this test's own domain.
  void itsFiguresShowOverJmx() throws Exception {
    TestOverlay.expiring(operator, 600).join(stranger, "desk-1").expect(200);
    String password =
        domain.read("config/admin-password").strip().replace("AS_ADMIN_PASSWORD=", "");
    JMXServiceURL url =
        new JMXServiceURL(
            "service:jmx:rmi:///jndi/rmi://127.0.0.1:%d/jmxrmi".formatted(domain.portBase() + 86));
    ObjectName name = new ObjectName("org.skep:type=Server");

    try (JMXConnector jmx =
        JMXConnectorFactory.connect(
            url, Map.of(JMXConnector.CREDENTIALS, new String[] {"admin", password}))) {
      eventually(
          () ->
              assertThat((Long) jmx.getMBeanServerConnection().getAttribute(name, "Peers"))
                  .isPositive());
    }
  }

  @Test
  void aSettingAppliesLiveAndABadValueIsRefusedByName() throws Exception {
    domain.set("skep.overlay.expires", "777");
    eventually(() -> assertThat(defaultLease()).isEqualTo(777));

    domain.set("skep.overlay.expires", "soon");

    eventually(
        () -> {
          assertThat(defaultLease()).isEqualTo(777);
          assertThat(domain.read("logs/server.log"))
              .containsPattern("skep.overlay.expires.*stays in force");
        });
    assertThat(defaultLease()).isEqualTo(777);
    domain.set("skep.overlay.expires", "120");
  }

  /** Last only to save the restart that any later test would need. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aSecondRunRedeploysAndKeepsTheRest() throws Exception {
    TestOverlay overlay = TestOverlay.expiring(operator, 600);
    List<String> before = configuration();
    cold = false;

    domain.setUp(Map.of());

    domain.awaitReady();
    assertThat(configuration()).isEqualTo(before);
    assertThat(domain.read("logs/server.log"))
        .containsPattern("(?s)(skep was successfully deployed.*){2}");
    operator.delete(overlay.path()).expect(200);
  }

  private static List<String> configuration() throws IOException {
    return List.of(
        domain.read("config/domain.xml").replaceFirst("(?s)<applications>.*</applications>", ""),
        domain.read("config/pgpass"),
        domain.read("config/admin-password"));
  }

  private int defaultLease() {
    return operator
        .get(TestOverlay.open(operator).path())
        .at(TestOverlay.INFO + "/expires")
        .asInt();
  }

  private static void eventually(ThrowingRunnable assertion) {
    await()
        .pollInterval(Duration.ofMillis(500))
        .atMost(Duration.ofSeconds(40))
        .untilAsserted(assertion);
  }
}
