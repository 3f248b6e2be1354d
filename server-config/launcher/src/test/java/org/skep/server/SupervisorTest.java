package org.skep.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SupervisorTest {
  private final List<String> notices = new ArrayList<>();
  @TempDir Path temp;
  private DataFolder data;
  private Supervisor supervisor;

  @BeforeEach
  void claim() throws IOException {
    data = DataFolder.claim(temp);
    supervisor = new Supervisor(data, notices::add);
  }

  @AfterEach
  void release() throws Exception {
    supervisor.stop();
    data.close();
  }

  @Test
  void stopsChildrenInReverseOrderAndStartsNoMore() throws Exception {
    supervisor.start(lasting("first"));
    supervisor.start(lasting("second"));

    supervisor.stop();

    assertThat(temp.resolve("stopped")).hasContent("second\nfirst");
    assertThat(data.pids()).isEmptyDirectory();
    assertThatThrownBy(() -> supervisor.start(lasting("third"))).isInstanceOf(LaunchFailure.class);
  }

  @Test
  void saysWhyAChildDidNotStart() {
    Child child = new Script("db", "echo 'FATAL: disk full'; echo bye; exit 1", false);

    assertThatThrownBy(() -> supervisor.start(child))
        .hasMessageStartingWith("db did not start: FATAL: disk full; see " + temp);
  }

  @Test
  void restartsWhatItMayAndFailsOnWhatItMayNot() throws Exception {
    // The database's second life tells the server to end.
    supervisor.start(
        new Script(
            "db", "echo up; test -e die && touch back && exec sleep 60;" + until("die"), true));
    supervisor.start(new Script("server", "echo up;" + until("back") + "exit 3", false));
    Files.createFile(temp.resolve("die"));

    assertThatThrownBy(supervisor::watch).hasMessageStartingWith("server ended with status 3");
    assertThat(notices).containsExactly("db ended with status 0; starting it again");
  }

  @Test
  void stopsTheOrphansOfAnEarlierLauncher() throws Exception {
    supervisor.start(lasting("orphan"));

    new Supervisor(data, notices::add).stopOrphans();

    assertThat(temp.resolve("stopped")).hasContent("orphan");
  }

  @Test
  void sparesAStrangerThatHasAnOrphansId() throws Exception {
    Process stranger = new ProcessBuilder("sleep", "60").start();
    try {
      Files.writeString(data.pids().resolve("0-db"), stranger.pid() + "\n2020-01-01T00:00:00Z\n");
      Files.writeString(data.pids().resolve("1-torn"), "12");

      supervisor.stopOrphans();

      assertThat(stranger.isAlive()).isTrue();
      assertThat(data.pids()).isEmptyDirectory();
    } finally {
      stranger.destroy();
    }
  }

  private Child lasting(String name) {
    return new Script(
        name, "trap 'echo " + name + " >>stopped; exit' TERM; echo up;" + until("never"), false);
  }

  private static String until(String file) {
    return " until test -e " + file + "; do sleep 0.05; done; ";
  }

  /** A shell script that is ready once it has printed "up". */
  private final class Script implements Child {
    private final String name;
    private final String text;
    private final boolean restartable;

    Script(String name, String text, boolean restartable) {
      this.name = name;
      this.text = text;
      this.restartable = restartable;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public ProcessBuilder command() {
      return new ProcessBuilder("/bin/sh", "-c", text).directory(temp.toFile());
    }

    @Override
    public boolean isReady(LogFile log) throws IOException {
      return log.text().startsWith("up");
    }

    @Override
    public boolean isRestartable() {
      return restartable;
    }
  }
}
