package org.skep.ocmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;

/** The 500 and the 501 that the table of each OCMP message has. */
class IndexFailureIT extends ServerTest {

  @Test
  void everyMessageIsNotImplementedWhileTheIndexIsSwitchedOff() {
    String path = Entry.dataStream().register(admin());
    setting("skep.index.enabled", "false");

    assertThat(everyMessageAbout(path)).allSatisfy(reply -> assertRefused(reply, 501));
    admin().get(TestOverlay.ALL).expect(200);
  }

  @Test
  void aFaultIsA500ThatTellsNothingOfTheInsidesAndChangesNothing() throws SQLException {
    String path = Entry.dataStream().register(admin());

    List<HttpReply> replies;
    try (Connection database = database();
        Statement sql = database.createStatement()) {
      sql.execute("ALTER TABLE content RENAME TO mislaid");
      try {
        replies = everyMessageAbout(path);
      } finally {
        sql.execute("ALTER TABLE mislaid RENAME TO content");
      }
    }

    for (HttpReply reply : replies) {
      assertRefused(reply, 500);
      assertThat(reply.text()).doesNotContain("Exception", "relation", "org.");
    }
    assertThat(admin().get(path).expect(200).at("/version").asInt()).isOne();
  }

  private List<HttpReply> everyMessageAbout(String path) {
    return List.of(
        Entry.file().post(admin()),
        admin().put(path, Entry.RENAME),
        admin().delete(path),
        admin().get(path),
        admin().get(Entry.ALL));
  }
}
