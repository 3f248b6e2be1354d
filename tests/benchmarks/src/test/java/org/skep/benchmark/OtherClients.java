package org.skep.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Served;
import org.skep.omp.TestOverlay;

/** Peers of an overlay that no edge holds. They keep writing and reading, and note each reply. */
final class OtherClients implements AutoCloseable {
  private static final int PEERS = 4;
  private static final int NO_REPLY = 0;
  private static final Duration PAUSE = Duration.ofMillis(100);

  private final ExecutorService threads = Executors.newFixedThreadPool(PEERS);
  private final List<Future<Void>> peers = new ArrayList<>();
  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
  private volatile boolean finished;

  /**
   * @param unavailable the replies with status 503
   * @param failed the requests with any other failure, or without a reply
   */
  record Tally(long requests, long unavailable, long failed, Duration slowest) {}

  private record Answer(int status, Duration time) {}

  OtherClients(Served server) throws IOException {
    TestOverlay overlay = TestOverlay.expiring(server.admin(), 3600);
    for (int n = 0; n < PEERS; n++) {
      String peer = "other-" + n;
      overlay.join(server.anonymous(), peer).expect(200);
      peers.add(threads.submit(() -> call(server.anonymous(), overlay, peer)));
    }
  }

  /** Waits for the requests that are under way. */
  Tally finish() throws InterruptedException, ExecutionException {
    finished = true;
    for (Future<Void> peer : peers) {
      peer.get();
    }
    long unavailable = withStatus(503);
    return new Tally(
        answers.size(),
        unavailable,
        answers.size() - withStatus(200) - unavailable,
        answers.stream().map(Answer::time).max(Duration::compareTo).orElseThrow());
  }

  @Override
  public void close() {
    finished = true;
    threads.shutdownNow();
  }

  private Void call(Http http, TestOverlay overlay, String peer) throws InterruptedException {
    while (!finished) {
      note(() -> overlay.renew(http, peer));
      note(() -> http.get(overlay.path()));
      Thread.sleep(PAUSE.toMillis());
    }
    return null;
  }

  private void note(Supplier<HttpReply> request) {
    long start = System.nanoTime();
    int status;
    try {
      status = request.get().status();
    } catch (UncheckedIOException e) {
      status = NO_REPLY;
    }
    answers.add(new Answer(status, Duration.ofNanos(System.nanoTime() - start)));
  }

  private long withStatus(int status) {
    return answers.stream().filter(answer -> answer.status == status).count();
  }
}
