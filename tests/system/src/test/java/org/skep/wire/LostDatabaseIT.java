package org.skep.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;

/** A request whose database connection breaks. */
class LostDatabaseIT extends ServerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final String DISCONNECT_THOSE_WAITING =
      """
      select pg_terminate_backend(pid) from pg_locks
      where relation = 'overlay'::regclass and not granted""";

  @Test
  void theCallerIsAskedToComeBackAndThenSucceeds() throws SQLException {
    TestOverlay overlay = TestOverlay.open(admin());

    HttpReply reply;
    try (Connection database = database();
        Statement sql = database.createStatement()) {
      database.setAutoCommit(false);
      sql.execute("lock table overlay");
      CompletableFuture<HttpReply> join =
          CompletableFuture.supplyAsync(() -> overlay.join(anonymous(), "desk-1"));
      await().atMost(PATIENCE).until(() -> sql.execute(DISCONNECT_THOSE_WAITING) && join.isDone());
      reply = join.join();
    }

    assertRefused(reply, 503, "database");
    assertThat(reply.header("Retry-After").orElse("")).matches("\\d+");
    await().atMost(PATIENCE).untilAsserted(() -> overlay.join(anonymous(), "desk-1").expect(200));
  }
}
