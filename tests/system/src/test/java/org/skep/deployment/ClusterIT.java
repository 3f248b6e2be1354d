package org.skep.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.Build;
import org.skep.harness.Daemon;
import org.skep.harness.FreePorts;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Programs;
import org.skep.harness.Served;
import org.skep.harness.ServerTest;
import org.skep.homp.SignalSocket;
import org.skep.launcher.Listeners;
import org.skep.omp.TestOverlay;
import org.skep.pamp.Pams;

/**
 * Two nodes over one database, behind the nginx configuration that Skep ships. One start, in steps.
 */
class ClusterIT extends ServerTest {
  private static final int JOINS = 300;
  private static final String TOKEN = "the-admin-token-of-both-nodes";

  @TempDir Path work;

  @Test
  void twoNodesActAsOneAndOneCarriesOnAlone() throws Exception {
    Path nginx = Programs.require("nginx");
    Map<String, String> settings = new HashMap<>(newDatabase());
    settings.put("SKEP_TRUSTED_PROXIES", "127.0.0.1");
    List<String> grid = List.of(freeAddress(), freeAddress());
    URI front = FreePorts.url();

    try (Served first = node(settings, grid, 0);
        Served second = node(settings, grid, 1);
        Daemon proxy = proxy(nginx, front, first, second)) {
      first.awaitReady();
      second.awaitReady();
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> nodesSeenBy(first) == 2 && nodesSeenBy(second) == 2);
      assertThat(proxy.process().isAlive()).as(proxy.output()).isTrue();

      assertMigratedOnce(first, second);
      assertThat(Listeners.of(first.processes()))
          .isNotEmpty()
          .allMatch(InetAddress::isLoopbackAddress);
      assertEachPeerIsSentToOneNode(first, second);
      assertFramesCross(first, second);
      assertNothingIsLostWhenOneIsKilled(Http.to(front), first, second);
    }
  }

  private static void assertMigratedOnce(Served first, Served second) throws IOException {
    String logs = first.log("server") + second.log("server");
    assertThat(
            Pattern.compile("Migrating schema .* to version \"(\\d+)")
                .matcher(logs)
                .results()
                .map(found -> found.group(1)))
        .contains("1", "6")
        .doesNotHaveDuplicates();
  }

  private static void assertEachPeerIsSentToOneNode(Served first, Served second)
      throws IOException {
    Pams pams = Pams.local(first.admin());
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () -> {
              Set<String> urls = new HashSet<>();
              for (int n = 0; n < 30; n++) {
                String url = register(first, pams, "peer-" + n);
                assertThat(register(second, pams, "peer-" + n)).isEqualTo(url);
                urls.add(url);
              }
              assertThat(urls)
                  .containsExactlyInAnyOrder(first.url() + "/pams/", second.url() + "/pams/");
            });
  }

  private static String register(Served node, Pams pams, String peer) {
    String peers = "/pams/" + pams.id() + "/peer";
    HttpReply reply =
        node.anonymous().post(peers, Map.of("peer_information", Map.of("peer_id", peer)));
    node.anonymous().delete(peers + "/" + peer).expect(200);
    return reply.expect(200).at("/pam_conf/pams_url").asText();
  }

  private static void assertFramesCross(Served first, Served second) throws InterruptedException {
    try (SignalSocket ada = SignalSocket.open(first.url(), "ada").hello();
        SignalSocket bo = SignalSocket.open(second.url(), "bo").hello();
        SignalSocket thief = SignalSocket.open(second.url(), "ada")) {
      List<String> frames =
          IntStream.range(0, 100)
              .mapToObj(n -> ada.frame(bo, "'candidate': 'c" + n + "'"))
              .toList();
      frames.forEach(ada::send);
      for (String frame : frames) {
        assertThat(bo.next()).isEqualTo(frame);
      }
      thief.sayHello();
      assertThat(thief.next()).isEqualTo("closed 1008");
      bo.send(bo.frame(ada, "'type': 'answer'"));
      assertThat(ada.next()).contains("answer");
    }
  }

  private static void assertNothingIsLostWhenOneIsKilled(Http front, Served doomed, Served survivor)
      throws Exception {
    TestOverlay overlay = TestOverlay.expiring(front.bearer(TOKEN), 3600);
    Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    AtomicInteger next = new AtomicInteger();
    AtomicBoolean killing = new AtomicBoolean();
    // The joins go on until a number that is set after the kill, so the kill falls among them.
    AtomicInteger enough = new AtomicInteger(Integer.MAX_VALUE);
    ExecutorService peers = Executors.newFixedThreadPool(8);
    try (SignalSocket before = SignalSocket.open(doomed.url(), "cy").hello()) {
      Runnable load =
          () -> {
            while (acknowledged.size() < enough.get()) {
              String peer = "peer-" + next.incrementAndGet();
              if (isAcknowledged(() -> overlay.join(front, peer), killing)) {
                acknowledged.add(peer);
              }
            }
          };
      CompletableFuture<Void> running =
          CompletableFuture.allOf(
              Stream.generate(() -> CompletableFuture.runAsync(load, peers))
                  .limit(8)
                  .toArray(CompletableFuture[]::new));
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> acknowledged.size() >= JOINS || running.isDone());
      assertThat(doomed.anonymous().get("/metrics").text())
          .as("it took its share")
          .contains("door=\"omp\"");

      killing.set(true);
      doomed.killEverything();

      enough.set(acknowledged.size() + JOINS);
      running.get(3, TimeUnit.MINUTES);
      before.close();
    } finally {
      enough.set(0);
      peers.shutdownNow();
    }
    assertThat(acknowledged).hasSizeGreaterThanOrEqualTo(2 * JOINS);
    assertThat(acknowledged).allSatisfy(peer -> overlay.renew(front, peer).expect(200));
    await().atMost(Duration.ofMinutes(2)).until(() -> nodesSeenBy(survivor) == 1);
    SignalSocket.open(survivor.url(), "cy").hello().close();
  }

  /**
   * A reply that the kill cut short acknowledges nothing. The proxy cannot replace one that it has
   * begun to pass on, so it hangs up. Before the kill, a broken reply is a failure.
   */
  private static boolean isAcknowledged(Supplier<HttpReply> request, AtomicBoolean killing) {
    try {
      return request.get().status() == 200;
    } catch (UncheckedIOException e) {
      boolean cutShort =
          e.getCause() instanceof EOFException || e.getCause() instanceof SocketException;
      if (cutShort && killing.get()) {
        return false;
      }
      throw e;
    }
  }

  private Served node(Map<String, String> settings, List<String> grid, int index)
      throws IOException {
    Path data = Files.createDirectory(work.resolve("node-" + index));
    Files.writeString(data.resolve("admin-token"), TOKEN);
    return Served.attempt(
        settings,
        "--no-edge",
        "--data",
        data.toString(),
        "--cluster",
        String.join(",", grid),
        "--cluster-bind",
        grid.get(index));
  }

  private Daemon proxy(Path nginx, URI front, Served first, Served second) throws IOException {
    String shipped =
        Files.readString(Build.root().resolve("server-config/proxy/nginx.conf"))
            .replace("127.0.0.1:8080;", front.getAuthority() + ";")
            .replace("127.0.0.1:8081;", first.url().getAuthority() + ";")
            .replace("127.0.0.1:8082;", second.url().getAuthority() + ";");
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path tmp;\n")
            .collect(Collectors.joining());
    Path config =
        Files.writeString(
            work.resolve("nginx.conf"),
            "daemon off; master_process off; pid pid; error_log stderr; events {} http { access_log off; %s %s }"
                .formatted(temporary, shipped));
    return Daemon.start(work.resolve("nginx.log"), nginx, "-p", work, "-e", "stderr", "-c", config);
  }

  private static int nodesSeenBy(Served node) {
    Matcher gauge =
        Pattern.compile("(?m)^skep_nodes\\S* (\\d+)")
            .matcher(node.anonymous().get("/metrics").text());
    return gauge.find() ? Integer.parseInt(gauge.group(1)) : 0;
  }

  private static String freeAddress() throws IOException {
    return FreePorts.url().getAuthority();
  }
}
