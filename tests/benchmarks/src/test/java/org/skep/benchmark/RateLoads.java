package org.skep.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.skep.edge.relay.RelayLink;
import org.skep.edge.relay.Tunnel;
import org.skep.harness.Served;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;

/**
 * Reservations with a rate, each with several clients that want more than it gives. Each method
 * returns a meter of the bytes that have passed, counted outside the edge.
 */
final class RateLoads implements AutoCloseable {
  static final String EDGE = "127.10.0.200";

  private static final int CLIENTS = 3;
  private static final long UNLIMITED = 0;

  private interface Step {
    void run() throws IOException;
  }

  private final Served server;
  private final ResourceClient broker;
  private final ResourceId edge;
  private final Path work;
  private final PeerId requester = new PeerId("benchmark");
  private final SocketLoad traffic = new SocketLoad();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>(List.of(traffic));
  private final List<Step> starts = new ArrayList<>();
  private int hosts;

  RateLoads(Served server, ResourceId edge, Path work) throws IOException {
    this.server = server;
    this.broker = Benchmarks.admin(server).resources();
    this.edge = edge;
    this.work = work;
  }

  PublishedFile upload(String name) throws IOException, InterruptedException {
    return PublishedFile.publish(server, work, name, List.of());
  }

  Callable<Long> seeding(PublishedFile content, long rate) throws IOException {
    InstanceId upload =
        broker.reservationsOf(content.published().contentId()).get(0).virtualPeerId();
    broker.update(edge, upload, new ReservationUpdate(uplink(rate), null));
    List<MeteredPeer> clients = peers(content);
    clients.forEach(client -> starts.add(client::start));
    return sum(clients, counts -> counts.receivedFrom(EDGE::equals));
  }

  Callable<Long> fetching(String name, long rate) throws IOException, InterruptedException {
    PublishedFile content = PublishedFile.publish(server, work, name, List.of("--no-upload"));
    List<MeteredPeer> seeds = peers(content);
    for (MeteredPeer seed : seeds) {
      Files.copy(content.file(), content.copyIn(seed.folder()));
      seed.start();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(seed::poll, counts -> counts.complete() && counts.announces() > 0);
    }
    starts.add(() -> reserve(ActionType.PEER, content.published().indexUrl(), downlink(rate)));
    return sum(seeds, Counts::sent);
  }

  Callable<Long> downloading(PublishedFile content, long rate) {
    ReservationResponse reserved =
        reserve(ActionType.DOWNLOAD, content.published().indexUrl(), uplink(rate));
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> broker.statusOf(requester, reserved.virtualPeerId()).complete());
    URI link = URI.create(reserved.link().value());
    String request =
        "GET %s HTTP/1.1\r\nHost: %s\r\n\r\n".formatted(link.getRawPath(), link.getAuthority());
    AtomicLong total = new AtomicLong();
    callLater(
        link.getHost(),
        link.getPort(),
        socket -> {
          socket.getOutputStream().write(request.getBytes(US_ASCII));
          SocketLoad.counting(total).of(socket);
        });
    return total::get;
  }

  Callable<Long> relayingOut(long rate) throws IOException {
    AtomicLong total = new AtomicLong();
    relay(uplink(rate), SocketLoad::flood, SocketLoad.counting(total));
    return total::get;
  }

  Callable<Long> relayingIn(long rate) throws IOException {
    AtomicLong total = new AtomicLong();
    relay(downlink(rate), SocketLoad.counting(total), SocketLoad::flood);
    return total::get;
  }

  /** Sets them all going. */
  void start() throws Exception {
    for (Step start : starts) {
      start.run();
    }
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable resource : opened) {
      resource.close();
    }
  }

  private void relay(Requirement require, SocketLoad.Use peer, SocketLoad.Use visitor)
      throws IOException {
    ReservationResponse reserved = reserve(ActionType.RELAY, null, require);
    NetworkAddress address = reserved.address();
    opened.push(
        Tunnel.open(
            RelayLink.parse(reserved.link()),
            address.port(),
            new InetSocketAddress(InetAddress.getLoopbackAddress(), traffic.listen(peer).value())));
    callLater(address.address(), address.port().value(), visitor);
  }

  private void callLater(String host, int port, SocketLoad.Use use) {
    starts.addAll(Collections.nCopies(CLIENTS, () -> traffic.call(host, port, use)));
  }

  private List<MeteredPeer> peers(PublishedFile content) throws IOException {
    List<MeteredPeer> peers = new ArrayList<>();
    while (peers.size() < CLIENTS) {
      String address = "127.10.0." + ++hosts;
      MeteredPeer peer =
          new MeteredPeer(
              content.torrent(),
              server.url().resolve("/announce"),
              work.resolve(address),
              address,
              UNLIMITED);
      opened.push(peer);
      peers.add(peer);
    }
    return peers;
  }

  private ReservationResponse reserve(ActionType action, String indexUrl, Requirement require) {
    return broker.allocate(
        new ReservationOrder(
            indexUrl, edge, null, requester, action, null, require, null, null, null));
  }

  private static Callable<Long> sum(List<MeteredPeer> peers, ToLongFunction<Counts> bytes) {
    return () -> {
      long total = 0;
      for (MeteredPeer peer : peers) {
        total += bytes.applyAsLong(peer.poll());
      }
      return total;
    };
  }

  private static Requirement uplink(long rate) {
    return new Requirement(null, Units.megabits(rate), null, null);
  }

  private static Requirement downlink(long rate) {
    return new Requirement(null, null, Units.megabits(rate), null);
  }
}
