package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.edge.EdgeProcess;
import org.skep.edge.relay.RelayPlace;
import org.skep.edge.relay.RelayedPort;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.Requirement;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.ResourceId;

/** {@code skep tunnel} against real edges. */
class TunnelIT extends InteropTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private record Opened(NetworkAddress address, ResourceId edge, InstanceId instance) {}

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private Echo echo;
  private Process tunnel;

  @BeforeEach
  void startService() throws IOException {
    echo = new Echo();
    opened.push(echo);
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable resource : opened) {
      resource.close();
    }
  }

  @Test
  void reconnectsFollowsItsReservationAndReleasesItOnASignal() throws Exception {
    EdgeProcess first = edge("first");
    startTunnel("--uplink", 400, "--downlink", 300);
    Opened before = awaitAddress(0);
    echo.assertAnswersAt(before.address(), 4 << 20);
    JsonNode booked = first.control().get("/resources").expect(200).json();
    assertThat(booked.findValue("uplink_bandwidth").asInt()).isEqualTo(400);
    assertThat(booked.findValue("downlink_bandwidth").asInt()).isEqualTo(300);

    EdgeProcess second = edge("second");
    first.kill();
    Opened after = awaitAddress(1);
    assertThat(after.edge()).isEqualTo(second.id());
    echo.assertAnswersAt(after.address(), 100_000);

    second.kill();
    second.restart();
    await()
        .atMost(PATIENCE)
        .ignoreExceptions()
        .untilAsserted(
            () -> echo.assertAnswersAt(awaitAddress(lines().size() - 1).address(), 1000));

    Opened last = awaitAddress(lines().size() - 1);
    tunnel.destroy();
    assertThat(skep.outcomeOf(tunnel).err()).doesNotContain("ssh://", "has ended", "unexpected");
    await().atMost(PATIENCE).until(() -> reservationsOn(second) == 0);
    assertThatThrownBy(() -> Echo.visit(last.address())).isInstanceOf(ConnectException.class);
  }

  @Test
  void outlivesItsTimeoutAndEndsWhenReleased() throws Exception {
    edge("edge");
    startTunnel("--timeout", 0.1);
    Opened open = awaitAddress(0);
    await()
        .during(Duration.ofSeconds(9))
        .atMost(PATIENCE)
        .pollInterval(Duration.ofSeconds(1))
        .ignoreExceptions()
        .untilAsserted(() -> echo.assertAnswersAt(open.address(), 10));

    client.resources().release(open.edge(), open.instance());
    Cli.Outcome outcome = skep.outcomeOf(tunnel);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("the reservation has ended");
  }

  @Test
  void aRelayedPortReservesAgainWhenItsReservationEnds() throws Exception {
    EdgeProcess edge = edge("edge");
    List<RelayPlace> places = new CopyOnWriteArrayList<>();
    CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
    RelayedPort.Listener listener =
        new RelayedPort.Listener() {
          @Override
          public void reachableAt(RelayPlace place) {
            places.add(place);
          }

          @Override
          public void failed(RuntimeException cause) {
            failure.complete(cause);
          }
        };
    try (RelayedPort port =
        new RelayedPort(
            client.resources(),
            new Requirement(null, null, null, null),
            Duration.ofMinutes(5),
            RelayedPort.WhenEnded.RESERVE_AGAIN,
            new InetSocketAddress("127.0.0.1", echo.port()),
            listener)) {
      port.open();
      RelayPlace first = places.get(0);
      echo.assertAnswersAt(first.address(), 1000);

      client.resources().release(first.edge(), first.instance());
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .untilAsserted(
              () -> {
                assertThat(edge.control().get("/resources").expect(200).text())
                    .doesNotContain(first.instance().value());
                echo.assertAnswersAt(places.get(places.size() - 1).address(), 1000);
              });
    }
    await().atMost(PATIENCE).until(() -> reservationsOn(edge) == 0);
    assertThat(failure).isNotDone();
  }

  @Test
  void saysWhatIsWrongWithItsArguments() throws Exception {
    assertThat(skep.run("tunnel", 70_000).err()).contains("LOCAL-PORT", "from 1 to 65535");
    assertThat(skep.run("tunnel", 80, "--timeout", 0).err()).contains("--timeout", "at least");
    assertThat(skep.run("tunnel", 80, "--uplink", -1).err()).contains("--uplink", "above 0");
  }

  private EdgeProcess edge(String name) throws IOException, InterruptedException {
    EdgeProcess edge = EdgeProcess.start(work.resolve(name), base(), adminToken());
    opened.push(edge);
    return edge;
  }

  private void startTunnel(Object... options) throws IOException {
    tunnel =
        skep.start(
            Stream.concat(Stream.of("tunnel", echo.port(), "--json"), Stream.of(options))
                .toArray());
    opened.push(
        () -> {
          tunnel.destroy();
          skep.outcomeOf(tunnel);
        });
  }

  private List<String> lines() throws IOException {
    return Files.readAllLines(work.resolve("skep.out"));
  }

  private Opened awaitAddress(int index) throws IOException {
    await().atMost(PATIENCE).until(() -> !tunnel.isAlive() || lines().size() > index);
    assertThat(lines()).as(Files.readString(work.resolve("skep.err"))).hasSizeGreaterThan(index);
    JsonNode line = new ObjectMapper().readTree(lines().get(index));
    return new Opened(
        new NetworkAddress(line.get("address").asText(), new Port(line.get("port").asInt())),
        new ResourceId(line.get("resource-id").asText()),
        new InstanceId(line.get("relay-instance-id").asText()));
  }

  private static int reservationsOn(EdgeProcess edge) throws IOException {
    return edge.control()
        .get("/resources")
        .expect(200)
        .json()
        .findValues("relay_instance_id")
        .size();
  }
}
