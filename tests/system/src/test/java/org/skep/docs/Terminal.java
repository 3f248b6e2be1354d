package org.skep.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.skep.harness.Daemon;
import org.skep.network.Machine;

/**
 * A reader's bash on one machine, in a home folder that holds only {@code skep}. Variables last
 * from one block to the next. Closing the machine's network ends whatever was started here.
 */
final class Terminal {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
  private static final String FINISHED = "<the block has finished>";

  private final Machine machine;
  private final Path home;
  private final Daemon shell;

  Terminal(Machine machine, Path home, Path skep) throws IOException {
    this.machine = machine;
    this.home = Files.createDirectories(home);
    Files.createSymbolicLink(home.resolve("skep"), skep);
    this.shell = openShell();
  }

  Path file(String name) {
    return home.resolve(name);
  }

  /** Runs a block, which must succeed and print what the guide promises. */
  void run(Block block) throws IOException {
    if (block.keepsRunning()) {
      start(block);
    } else {
      finish(block);
    }
  }

  private void finish(Block block) throws IOException {
    int earlier = shell.output().length();
    type(shell, block);
    await()
        .atMost(LONGEST_WAIT)
        .until(() -> !shell.process().isAlive() || shell.output().indexOf(FINISHED, earlier) >= 0);
    String output = shell.output().substring(earlier);
    assertThat(output).as("the output of%n%s", block.commands()).contains(FINISHED);
    assertThat(block.missingFrom(output)).as("lines missing from%n%s", output).isEmpty();
  }

  private void start(Block block) throws IOException {
    assertThat(block.promised()).as("the line that a reader waits for").isNotEmpty();
    Daemon own = openShell();
    type(own, block);
    await()
        .atMost(LONGEST_WAIT)
        .failFast(() -> assertThat(own.process().isAlive()).as(own.output()).isTrue())
        .untilAsserted(
            () -> assertThat(block.missingFrom(own.output())).as(own.output()).isEmpty());
  }

  /** The braces keep the commands from reading the shell's own input. */
  private static void type(Daemon shell, Block block) throws IOException {
    Writer keyboard = shell.process().outputWriter(UTF_8);
    keyboard.write("{\n" + block.commands() + "} </dev/null\necho '" + FINISHED + "'\n");
    keyboard.flush();
  }

  /** The shell ends at the first command that fails. */
  private Daemon openShell() throws IOException {
    Stream<String> bash =
        Stream.of(
            "/usr/bin/env",
            "--ignore-environment",
            "--chdir=" + home,
            "HOME=" + home,
            "PATH=/usr/local/bin:/usr/bin:/bin",
            "JAVA_HOME=" + System.getProperty("java.home"),
            "bash",
            "-euo",
            "pipefail");
    return Daemon.start(
        Files.createTempFile(home.getParent(), "terminal", ".log"),
        Stream.concat(machine.launcher().stream(), bash).toArray());
  }
}
