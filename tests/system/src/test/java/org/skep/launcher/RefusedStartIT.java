package org.skep.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.FreePorts;
import org.skep.harness.OwnServer;
import org.skep.harness.Served;
import org.skep.server.DataFolder;

/** A start that cannot succeed ends with one line and a status other than zero. */
@OwnServer
class RefusedStartIT {
  @Test
  void busyPort() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String port = String.valueOf(taken.getLocalPort());

      assertThat(refusal(Map.of(), "--port", port)).contains("port " + port, "in use", "--port");
    }
  }

  @Test
  void dataFolderInUse(@TempDir Path folder) throws Exception {
    try (DataFolder held = DataFolder.claim(folder)) {
      assertThat(refusal(Map.of(), "--data", folder.toString())).contains(folder + " is in use");
      assertThat(held.adminToken()).doesNotExist();
    }
  }

  @Test
  void unreachableDatabase() throws Exception {
    String place = "127.0.0.1:" + FreePorts.one() + "/skep";

    assertThat(refusal(Map.of("SKEP_DB_URL", "postgres://ops:hunter2@" + place)))
        .contains("cannot reach the database " + place)
        .doesNotContain("hunter2");
  }

  @Test
  void badSetting() throws Exception {
    assertThat(refusal(Map.of("SKEP_TRACKER_INTERVAL", "soon")))
        .contains("Bad setting skep.tracker.interval", "soon");
  }

  private static String refusal(Map<String, String> environment, String... flags) throws Exception {
    try (Served served = Served.attempt(environment, flags)) {
      assertThat(served.exitStatus()).isEqualTo(1);
      assertThat(served.errors()).startsWith("skep: ").hasLineCount(1);
      return served.errors();
    }
  }
}
