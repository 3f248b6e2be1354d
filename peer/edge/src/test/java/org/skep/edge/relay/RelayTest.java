package org.skep.edge.relay;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.DedicatedCapacity;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

@Timeout(120)
class RelayTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final InetSocketAddress ANY_PORT = new InetSocketAddress(LOOPBACK, 0);
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final Allowance allowance = Allowance.unlimited();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  @TempDir Path folder;
  private RelayServer relay;
  private RelayInstance instance;

  @BeforeEach
  void start() throws IOException {
    relay = keep(RelayServer.start(folder, ANY_PORT));
    instance = reserve(allowance);
  }

  @AfterEach
  void stop() throws Exception {
    threads.shutdownNow();
    for (AutoCloseable resource : opened) {
      resource.close();
    }
  }

  @Test
  void carriesManyConnectionsBothWaysAndCountsThem() throws Exception {
    tunnelTo(LocalService.ECHO);
    List<Future<?>> visits = new ArrayList<>();
    for (int seed = 0; seed < 40; seed++) {
      byte[] bytes = random(seed, 300_000);
      Socket visitor = visit();
      visits.add(threads.submit(() -> assertThat(exchange(visitor, bytes)).isEqualTo(bytes)));
    }
    for (Future<?> visit : visits) {
      visit.get();
    }
    await().atMost(TIMEOUT).until(() -> allowance.connections() == 0);
    assertThat(allowance.uplink().total()).isEqualTo(40 * 300_000);
    assertThat(allowance.downlink().total()).isEqualTo(40 * 300_000);
  }

  @Test
  void answersAVisitorThatHasFinishedSending() throws Exception {
    tunnelTo(socket -> socket.getOutputStream().write(socket.getInputStream().readAllBytes()));
    byte[] bytes = random(1, 5 << 20);
    assertThat(exchange(visit(), bytes)).isEqualTo(bytes);
  }

  @Test
  void listensToAVisitorAfterThePeerHasFinishedSending() throws Exception {
    CompletableFuture<byte[]> heard = new CompletableFuture<>();
    tunnelTo(
        socket -> {
          socket.shutdownOutput();
          heard.complete(socket.getInputStream().readAllBytes());
        });
    Socket visitor = visit();
    assertThat(visitor.getInputStream().read()).isEqualTo(-1);
    byte[] bytes = random(2, 3 << 20);
    visitor.getOutputStream().write(bytes);
    visitor.close();
    assertThat(heard.get()).isEqualTo(bytes);
  }

  @Test
  void deliversWhatItStillHoldsWhenThePeerHasClosed() throws Exception {
    allowance.book(new DedicatedCapacity(100_000L, null, null));
    byte[] bytes = random(3, 60_000);
    tunnelTo(socket -> socket.getOutputStream().write(bytes));
    assertThat(exchange(visit(), new byte[0])).isEqualTo(bytes);
  }

  @Test
  void stallsASenderWhoseBytesNobodyReads() throws Exception {
    AtomicLong fromPeer = new AtomicLong();
    AtomicLong fromVisitor = new AtomicLong();
    tunnelTo(socket -> flood(socket, fromPeer));
    Socket visitor = visit();
    threads.submit(() -> flood(visitor, fromVisitor));

    AtomicLong before = new AtomicLong(-1);
    await()
        .atMost(TIMEOUT)
        .pollInterval(Duration.ofMillis(700))
        .until(
            () -> {
              long sent = fromPeer.get() + fromVisitor.get();
              return before.getAndSet(sent) == sent && fromPeer.get() > 0;
            });
    // Most of this is the kernel's buffers, of four sockets.
    assertThat(List.of(fromPeer.get(), fromVisitor.get())).allMatch(sent -> sent < 64 << 20);
    long stalledAt = fromPeer.get();
    visitor.getInputStream().skipNBytes(stalledAt + (1 << 20));
    assertThat(fromPeer.get()).isGreaterThan(stalledAt);
  }

  @Test
  void turnsAwayVisitorsBeyondTheBookedNumber() throws Exception {
    allowance.book(new DedicatedCapacity(null, null, 1));
    tunnelTo(LocalService.ECHO);
    Socket first = greeted();
    assertReset();
    first.close();
    await().atMost(TIMEOUT).until(() -> allowance.connections() == 0);
    greeted();
  }

  @Test
  void turnsAwayVisitorsWhileNothingIsBehindThePort() throws Exception {
    assertReset();
    LocalService gone = new LocalService(LocalService.ECHO);
    gone.close();
    Tunnel tunnel = keep(Tunnel.open(link(), instance.port(), loopback(gone.port())));
    assertReset();
    assertThat(tunnel.isOpen()).isTrue();
    await().atMost(TIMEOUT).until(() -> allowance.connections() == 0);
  }

  @Test
  void cutsOffAtTheTrafficLimit() throws Exception {
    allowance.limitTraffic(100_000);
    tunnelTo(socket -> flood(socket, new AtomicLong()));
    assertThatThrownBy(() -> visit().getInputStream().skipNBytes(100_001))
        .isInstanceOf(SocketException.class);
    await().atMost(TIMEOUT).until(allowance::isClosed);
    assertThat(allowance.uplink().total()).isEqualTo(100_000);
  }

  @Test
  void closingCutsVisitorsAndTunnelAndEndsTheCredential() throws Exception {
    Tunnel tunnel = tunnelTo(LocalService.ECHO);
    Socket visitor = greeted();
    instance.close();
    assertThatThrownBy(() -> visitor.getInputStream().read()).isInstanceOf(SocketException.class);
    tunnel.lost().toCompletableFuture().get();
    assertThatThrownBy(this::visit).isInstanceOf(SocketException.class);
    assertThatThrownBy(() -> tunnelTo(LocalService.ECHO))
        .hasMessageEndingWith("did not accept the credential");
  }

  @Test
  void aNewTunnelReplacesTheOld() throws Exception {
    Tunnel old = tunnelTo(LocalService.ECHO);
    Socket visitor = greeted();
    tunnelTo(socket -> socket.getOutputStream().write(7));
    old.lost().toCompletableFuture().get();
    assertThatThrownBy(() -> visitor.getInputStream().read()).isInstanceOf(SocketException.class);
    assertThat(visit().getInputStream().read()).isEqualTo(7);
  }

  @Test
  void aCredentialOpensNoOtherReservationsPort() throws Exception {
    tunnelTo(LocalService.ECHO);
    RelayInstance other = reserve(Allowance.unlimited());
    assertThatThrownBy(() -> Tunnel.open(link(), other.port(), loopback(instance.port())))
        .hasMessageEndingWith("did not forward port " + other.port());
    assertThat(other.isConnected()).isFalse();
    greeted();
  }

  @Test
  void aLinkOutlivesARestart() throws Exception {
    RelayLink link = link();
    relay.close();
    relay = keep(RelayServer.start(folder, new InetSocketAddress(LOOPBACK, link.port().value())));
    instance = relay.open(instance.port(), link.credential(), allowance);
    assertThat(link()).isEqualTo(link);
    tunnelTo(LocalService.ECHO);
    greeted();
    assertThatThrownBy(() -> relay.open(instance.port(), Secret.random(), allowance))
        .isInstanceOf(BindException.class);
  }

  @Test
  void keepsItsKeyPrivateAndDoesNotReplaceADamagedOne() throws Exception {
    Path key = folder.resolve("relay-host-key");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");
    Files.writeString(key, "damaged");
    assertThatThrownBy(() -> RelayServer.start(folder, ANY_PORT))
        .hasMessageContaining("holds no host key");
    assertThat(key).hasContent("damaged");
  }

  @Test
  void theTunnelRefusesAnotherHostKey() {
    RelayLink link = link();
    RelayLink other =
        new RelayLink(link.credential(), link.host(), link.port(), "SHA256:" + "A".repeat(43));
    assertThatThrownBy(() -> Tunnel.open(other, instance.port(), loopback(instance.port())))
        .hasMessageEndingWith("showed a host key other than the link's");
    assertThat(instance.isConnected()).isFalse();
  }

  @Test
  void dropsTheOldestOfTooManyConnectionsThatDoNotLogIn() throws Exception {
    restartWith(new PendingSessions.Bounds(2, Duration.ofHours(1)));
    Socket oldest = loiter();
    loiter();
    tunnelTo(LocalService.ECHO);
    assertEnds(oldest);
    loiter();
    loiter();
    loiter();
    greeted();
  }

  @Test
  void dropsAConnectionThatOpensNoTunnelInTime() throws Exception {
    restartWith(new PendingSessions.Bounds(2, Duration.ofMillis(500)));
    assertEnds(keep(new Socket(LOOPBACK, relay.port().value())));
  }

  @Test
  void logsNoCredentialAtAnyLevel() throws Exception {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    Handler handler = new StreamHandler(log, new SimpleFormatter());
    handler.setLevel(Level.ALL);
    Logger root = Logger.getLogger("");
    Level usual = root.getLevel();
    root.addHandler(handler);
    root.setLevel(Level.ALL);
    try {
      tunnelTo(LocalService.ECHO);
      greeted();
      instance.close();
      Logger.getLogger("org.skep.edge").finest("everything is heard");
    } finally {
      root.setLevel(usual);
      root.removeHandler(handler);
      handler.flush();
    }
    assertThat(log.toString(UTF_8))
        .contains("everything is heard")
        .doesNotContain(instance.credential().value());
  }

  private RelayInstance reserve(Allowance granted) throws IOException {
    return relay.bind(0, Secret.random(), granted);
  }

  private void restartWith(PendingSessions.Bounds bounds) throws IOException {
    relay = keep(RelayServer.start(folder, ANY_PORT, bounds));
    instance = reserve(allowance);
  }

  private RelayLink link() {
    return RelayLink.parse(instance.link(LOOPBACK.getHostAddress()));
  }

  private Tunnel tunnelTo(LocalService.Conversation conversation) throws IOException {
    return keep(
        Tunnel.open(
            link(), instance.port(), loopback(keep(new LocalService(conversation)).port())));
  }

  private static InetSocketAddress loopback(Port port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port.value());
  }

  private Socket visit() throws IOException {
    Socket socket = keep(new Socket(LOOPBACK, instance.port().value()));
    socket.setSoTimeout((int) TIMEOUT.toMillis());
    return socket;
  }

  private Socket greeted() throws IOException {
    Socket visitor = visit();
    visitor.getOutputStream().write(42);
    assertThat(visitor.getInputStream().read()).isEqualTo(42);
    return visitor;
  }

  private Socket loiter() throws IOException {
    Socket socket = keep(new Socket(LOOPBACK, relay.port().value()));
    assertThat(socket.getInputStream().readNBytes(4)).asString(US_ASCII).isEqualTo("SSH-");
    return socket;
  }

  private void assertReset() {
    assertThatThrownBy(() -> visit().getInputStream().read()).isInstanceOf(SocketException.class);
  }

  private static void assertEnds(Socket socket) throws IOException {
    socket.setSoTimeout((int) TIMEOUT.toMillis());
    assertThatCode(() -> socket.getInputStream().readAllBytes()).doesNotThrowAnyException();
  }

  private byte[] exchange(Socket socket, byte[] bytes) throws IOException {
    threads.submit(
        () -> {
          socket.getOutputStream().write(bytes);
          socket.shutdownOutput();
          return null;
        });
    return socket.getInputStream().readAllBytes();
  }

  private static Void flood(Socket socket, AtomicLong sent) throws IOException {
    byte[] bytes = new byte[64 * 1024];
    while (sent.get() < 256 << 20) {
      socket.getOutputStream().write(bytes);
      sent.addAndGet(bytes.length);
    }
    return null;
  }

  private static byte[] random(int seed, int length) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  private <T extends AutoCloseable> T keep(T resource) {
    opened.push(resource);
    return resource;
  }
}
