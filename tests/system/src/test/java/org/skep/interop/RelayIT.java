package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.edge.EdgeProcess;
import org.skep.edge.relay.RelayLink;
import org.skep.harness.FreePorts;
import org.skep.harness.Programs;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ReservationStatus;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;

/** The relay of a real edge, with a stock {@code ssh} as its client. */
class RelayIT extends InteropTest {
  private static final String FORWARDING = "remote forward success";

  private final PeerId requester = new PeerId("behind-nat-" + UUID.randomUUID());
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private EdgeProcess edge;
  private Echo echo;
  private ReservationResponse reserved;
  private RelayLink link;

  @BeforeEach
  void reserve() throws Exception {
    Programs.require("ssh");
    setting("skep.broker.usage-period", "1");
    edge = keep(EdgeProcess.start(work.resolve("edge"), base(), adminToken()));
    echo = keep(new Echo());
    reserved = allocate();
    link = RelayLink.parse(reserved.link());
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable resource : opened) {
      resource.close();
    }
  }

  @Test
  void carriesAndReportsBytesUntilTheReleaseCutsThem() throws Exception {
    OpenSsh ssh = forward(reserved.address().port());
    assertThat(ssh.log()).contains(link.fingerprint());
    echo.assertAnswersAt(reserved.address(), 8 << 20);
    patiently()
        .untilAsserted(
            () -> {
              ReservationStatus status =
                  client.resources().statusOf(requester, reserved.relayInstanceId()).status();
              // Each report is rounded up to a ten-millionth of a MiB.
              assertThat(Units.bytes(status.uploaded())).isBetween(8L << 20, (8L << 20) + 8);
              assertThat(Units.bytes(status.downloaded())).isBetween(8L << 20, (8L << 20) + 8);
            });

    Socket visitor = keep(Echo.visit(reserved.address()));
    visitor.getOutputStream().write(42);
    assertThat(visitor.getInputStream().read()).isEqualTo(42);
    client.resources().release(edge.id(), reserved.relayInstanceId());

    assertThatThrownBy(() -> visitor.getInputStream().read()).isInstanceOf(SocketException.class);
    ssh.failure();
    assertThatThrownBy(() -> Echo.visit(reserved.address())).isInstanceOf(ConnectException.class);
    assertThat(ssh("-N").failure()).contains("Permission denied");
    assertThat(edge.log()).doesNotContain(link.credential().value());
  }

  @Test
  void theLinkOutlivesAKilledEdgeAndPortZeroMeansTheReservedOne() throws Exception {
    OpenSsh first = forward(reserved.address().port());
    edge.kill();
    first.failure();
    edge.restart();

    OpenSsh second = forward(0);
    second.awaitLog("Allocated port " + reserved.address().port());
    assertThat(second.log()).contains(link.fingerprint());
    echo.assertAnswersAt(reserved.address(), 100_000);
  }

  @Test
  void theCredentialOpensNothingElse() throws Exception {
    forward(reserved.address().port());
    String service = "127.0.0.1:" + echo.port();
    int free = FreePorts.one();

    for (OpenSsh session : List.of(ssh("-tt"), ssh("-A -X", "true"), ssh("-s", "sftp"))) {
      assertThat(session.failure()).contains("open failed: administratively prohibited");
    }
    // Local and dynamic forwarding ask for the same kind of channel as this.
    assertThat(ssh("-W " + service).failure()).contains("open failed: unknown channel type");
    for (Object listen :
        List.of(
            free,
            allocate().address().port(),
            "127.0.0.2:" + reserved.address().port(),
            work.resolve("socket"))) {
      assertThat(ssh("-N -R " + listen + ":" + service).failure())
          .contains("remote port forwarding failed");
    }
    echo.assertAnswersAt(reserved.address(), 1000);
  }

  @Test
  void reachesAPeerThatAcceptsNoInboundConnection() throws Exception {
    Stream.of("unshare", "ip").forEach(Programs::require);
    if (!Python.hasModule("socketserver")) {
      Programs.missing("python3");
    }
    if (new ProcessBuilder("unshare", "--map-root-user", "--net", "true").start().waitFor() != 0) {
      Programs.unavailable("the kernel refuses a network namespace");
    }
    Port inside = new Port(FreePorts.one());
    List<String> behindNat = Python.script("behind_nat.py", link.port(), inside);
    String options = "-N -R " + reserved.address().port() + ":127.0.0.1:" + inside;
    keep(new OpenSsh(work, link, behindNat, options)).awaitLog(FORWARDING);

    assertThatThrownBy(() -> Echo.visit(new NetworkAddress("127.0.0.1", inside)))
        .isInstanceOf(ConnectException.class);
    echo.assertAnswersAt(reserved.address(), 4 << 20);
  }

  private ReservationResponse allocate() {
    ReservationResponse made =
        client
            .resources()
            .allocate(
                new ReservationOrder(
                    null,
                    edge.id(),
                    null,
                    requester,
                    ActionType.RELAY,
                    null,
                    null,
                    null,
                    null,
                    null));
    // Left behind, it would move to the edge of another test. It may be gone already.
    keep(
        () -> admin().delete("/oms/resources/" + made.resourceId() + "/" + made.relayInstanceId()));
    return made;
  }

  private OpenSsh forward(Object publicPort) throws IOException {
    OpenSsh ssh = ssh("-N -R " + publicPort + ":localhost:" + echo.port());
    ssh.awaitLog(FORWARDING);
    return ssh;
  }

  private OpenSsh ssh(String options, String... remoteCommand) throws IOException {
    return keep(new OpenSsh(work, link, List.of(), options, remoteCommand));
  }

  private static ConditionFactory patiently() {
    return await().atMost(Duration.ofMinutes(1));
  }

  private <T extends AutoCloseable> T keep(T resource) {
    opened.push(resource);
    return resource;
  }
}
