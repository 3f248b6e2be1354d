package org.skep.web.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class ContainerLogsTest {
  @Test
  void onlyAClientThatHasLeftIsKeptOutOfTheLog() {
    IOException closed = new IOException("Connection is closed");

    assertThat(isDropped(new IllegalStateException(closed))).isTrue();
    assertThat(isDropped(new IOException("Broken pipe"))).isTrue();
    assertThat(isDropped(new IllegalStateException(new SQLException(closed)))).isFalse();
    assertThat(isDropped(new IOException("No space left on device"))).isFalse();
    assertThat(isDropped(null)).isFalse();
  }

  private static boolean isDropped(Throwable thrown) {
    LogRecord entry = new LogRecord(Level.SEVERE, "cannot write");
    entry.setThrown(thrown);
    return ContainerLogs.isAboutAHangUp(entry);
  }
}
