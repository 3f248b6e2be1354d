package org.skep.engine.retry;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.skep.protocol.client.SkepClient;

@Timeout(60)
class RetryTest {
  private static final Backoff QUICK = new Backoff(ofMillis(1), ofMillis(2), () -> 0);
  private static final Backoff ENDLESS = new Backoff(ofHours(1), ofHours(1));

  private int attempts;

  @Test
  void repeatsUntilAnAttemptSucceeds() throws Exception {
    List<Integer> told = new ArrayList<>();
    Retry retry = Retry.on(e -> true, QUICK).notifying((e, failures) -> told.add(failures));
    assertThat(retry.call(() -> succeedAt(3))).isEqualTo("done");
    assertThat(told).containsExactly(1, 2);
  }

  @Test
  void throwsAtOnceWhatIsNotWorthRetrying() {
    assertThatThrownBy(() -> Retry.onTransient(QUICK).call(() -> succeedAt(3)))
        .hasMessage("attempt 1");
  }

  @Test
  void triesOnceMoreAtTheDeadlineAndThrowsThatFailure() {
    Retry retry = Retry.on(e -> true, ENDLESS).within(ofMillis(500));
    assertThatThrownBy(() -> retry.call(() -> succeedAt(99)))
        .isInstanceOf(IOException.class)
        .hasMessage("attempt " + attempts);
    assertThat(attempts).isGreaterThan(1);
  }

  @Test
  void anInterruptEndsTheWait() {
    Retry retry =
        Retry.on(e -> true, ENDLESS).notifying((e, failures) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> retry.call(() -> succeedAt(2)))
        .isInstanceOf(InterruptedException.class);
  }

  @Test
  void waitsAsLongAsTheServerAsks() throws IOException {
    HttpServer busy = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    busy.createContext(
        "/",
        call -> {
          call.getResponseHeaders().set("Retry-After", "7");
          call.sendResponseHeaders(503, -1);
          call.close();
        });
    busy.start();
    try {
      SkepClient client =
          SkepClient.of(URI.create("http://127.0.0.1:" + busy.getAddress().getPort()));
      assertThat(QUICK.delay(1, catchThrowable(() -> client.tokens().list())))
          .isEqualTo(ofSeconds(7).plusMillis(1));
    } finally {
      busy.stop(0);
    }
  }

  private String succeedAt(int attempt) throws IOException {
    if (++attempts < attempt) {
      throw new IOException("attempt " + attempts);
    }
    return "done";
  }
}
