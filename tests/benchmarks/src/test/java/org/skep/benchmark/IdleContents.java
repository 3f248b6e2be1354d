package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.awaitility.core.ThrowingRunnable;
import org.skep.cli.publish.Audience;
import org.skep.cli.publish.HashedSource;
import org.skep.cli.publish.Publication;
import org.skep.cli.publish.Published;
import org.skep.cli.publish.Source;
import org.skep.edge.Handshake;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Served;
import org.skep.interop.Aria2;
import org.skep.interop.PeerSetup;
import org.skep.interop.RunningPeer;
import org.skep.protocol.admin.MemberList;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;

/** Small files that are published and uploaded to a server's one edge. */
final class IdleContents {
  private static final int BYTES = 64 << 10;
  private static final int SAMPLE = 4;
  private static final int THREADS = 4;
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final String EDGE_ADDRESS = "127.0.0.1";
  private static final String CLIENT_ADDRESS = "127.0.0.11";

  private final List<Item> items = new ArrayList<>();
  private final SkepClient client;
  private final Http admin;
  private final Path work;

  private record Item(Path file, Published published) {}

  private interface Step<T> {
    void take(T subject) throws Exception;
  }

  IdleContents(Served server, Path work) throws IOException {
    client = Benchmarks.admin(server);
    admin = server.admin();
    this.work = work;
  }

  /** Returns once there are this many, and the edge seeds them all. */
  void growTo(int count) throws Exception {
    List<Callable<Item>> missing =
        IntStream.range(items.size(), count)
            .<Callable<Item>>mapToObj(number -> () -> publish(number))
            .toList();
    items.addAll(inParallel(missing));
    awaitAllListedAsSeeds();
  }

  /**
   * A killed edge's listings outlive it for a while, so this alone does not show that it serves.
   */
  void awaitAllListedAsSeeds() throws Exception {
    forEach(items, item -> eventually(() -> listedSeedOf(item)));
  }

  void awaitAllAnswerHandshakes() throws Exception {
    forEach(items, this::awaitHandshake);
  }

  /** Fetches a few, spread from the first to the last, with aria2 and by a link. */
  void fetchSample(String round) throws Exception {
    List<Item> sample =
        IntStream.range(0, SAMPLE)
            .map(n -> n * (items.size() - 1) / (SAMPLE - 1))
            .distinct()
            .mapToObj(items::get)
            .toList();
    forEach(
        sample,
        item -> {
          fetchOverBitTorrent(item, work.resolve(round).resolve(item.file.getFileName()));
          fetchByLink(item);
        });
  }

  private Item publish(int number) throws IOException {
    byte[] bytes = new byte[BYTES];
    new Random(number).nextBytes(bytes);
    Source source = Source.scan(Files.write(work.resolve("idle-" + number), bytes));
    try (Publication publication =
        new Publication(client, new PeerId("benchmark"), Audience.EVERYONE)) {
      Published published =
          publication.register(source.name(), HashedSource.of(source, hashed -> {}));
      URI link = linkIn(reserve("UPLOAD", published));
      Http.to(link).put(link.getRawPath(), bytes).expect(200);
      publication.commit();
      return new Item(source.root(), published);
    }
  }

  private void fetchOverBitTorrent(Item item, Path home) throws IOException {
    // aria2 waits long before it tries a peer again.
    awaitHandshake(item);
    Path torrent =
        Files.write(
            Files.createDirectories(home).resolve("torrent"),
            client.contents().torrent(item.published.contentId()));
    try (RunningPeer aria2 = Aria2.start(torrent, PeerSetup.in(home, CLIENT_ADDRESS))) {
      assertThat(aria2.awaitComplete().folder().resolve(item.file.getFileName()))
          .hasSameBinaryContentAs(item.file);
    }
  }

  private void fetchByLink(Item item) throws IOException {
    HttpReply reserved = reserve("DOWNLOAD", item.published);
    URI link = linkIn(reserved);
    eventually(
        () ->
            assertThat(item.file)
                .hasBinaryContent(Http.to(link).get(link.getRawPath()).expect(200).bytes()));
    admin
        .delete(
            "/oms/resources/%s/%s"
                .formatted(
                    reserved.at("/resource_id").asText(), reserved.at("/virtual_peer_id").asText()))
        .expect(200);
  }

  private void awaitHandshake(Item item) {
    eventually(
        () -> {
          try (Handshake peer = new Handshake(CLIENT_ADDRESS, listedSeedOf(item), item.published)) {
            assertThat(peer.isAnswered()).as("the edge answers for %s", item.file).isTrue();
          }
        });
  }

  private Endpoint listedSeedOf(Item item) {
    HttpReply reply =
        admin.get("/admin/contents/" + item.published.contentId() + "/peers").expect(200);
    return new MessageReader(Limits.DEFAULT)
        .read(reply.bytes(), MemberList.class).peers().stream()
            .filter(peer -> peer.address().value().equals(EDGE_ADDRESS))
            .filter(peer -> Integer.valueOf(100).equals(peer.percent()))
            .map(peer -> new Endpoint(peer.address(), peer.port()))
            .findFirst()
            .orElseThrow(() -> new AssertionError("The edge is no seed: " + reply));
  }

  private HttpReply reserve(String action, Published content) {
    Map<String, Object> order =
        Map.of(
            "action_type",
            action,
            "index_url",
            content.indexUrl(),
            "require",
            Map.of("storage_size", (double) BYTES / (1 << 20)));
    return admin.post("/oms/resources", order).expect(200);
  }

  private static URI linkIn(HttpReply reserved) {
    return URI.create(reserved.at("/link_address").asText());
  }

  private static void eventually(ThrowingRunnable assertion) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .atMost(PATIENCE)
        .ignoreExceptions()
        .untilAsserted(assertion);
  }

  private static void forEach(List<Item> items, Step<Item> step) throws Exception {
    inParallel(
        items.stream()
            .<Callable<Item>>map(
                item ->
                    () -> {
                      step.take(item);
                      return item;
                    })
            .toList());
  }

  /** The first failure ends the rest, which might each wait for minutes. */
  private static List<Item> inParallel(List<Callable<Item>> tasks) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<Item> results = new ArrayList<>();
      for (Future<Item> result : tasks.stream().map(threads::submit).toList()) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }
}
