package org.skep.overload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Pending;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;

/** Holds many requests open, and hangs up on them when the test ends. */
abstract class OpenRequestsTest extends ServerTest {
  static final String BUSY = "the server is busy; try again soon";

  private final List<Pending> open = new ArrayList<>();

  @AfterEach
  final void hangUp() {
    open.forEach(Pending::close);
  }

  final List<Pending> sendMany(int size, Supplier<Pending> request) {
    return Stream.generate(request).limit(size).peek(open::add).toList();
  }

  /** Each is a request for a new overlay that has sent all but the last byte of its body. */
  final List<Pending> stalledSenders(int size) {
    Http sender = admin().header("Content-Length", "2");
    return sendMany(size, () -> sender.begin("POST", TestOverlay.ALL, new byte[] {'{'}));
  }

  static HttpReply finish(Pending stalled) {
    return stalled.send(new byte[] {'}'}).reply();
  }

  static void awaitAnswers(List<Pending> requests, int count) {
    await()
        .atMost(Duration.ofSeconds(25))
        .until(() -> requests.stream().filter(Pending::isAnswered).count() >= count);
  }

  static void assertBusy(HttpReply reply) {
    assertThat(reply.expect(503).header("Retry-After")).contains("5");
    assertThat(reply.text()).contains(BUSY);
  }
}
