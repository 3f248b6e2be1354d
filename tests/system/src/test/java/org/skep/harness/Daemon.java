package org.skep.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.skep.server.Processes;

/** Another program's server, in the foreground. Closing ends it and its children. */
public record Daemon(Process process, Path log) implements AutoCloseable {

  public static Daemon start(Path log, Object... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
    return new Daemon(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
  }

  /** Runs a command to its end, which must be a good one, and returns what it printed. */
  public static String run(Path log, Object... command) throws IOException, InterruptedException {
    try (Daemon daemon = start(log, command)) {
      assertThat(daemon.process.waitFor(3, TimeUnit.MINUTES)).as("the command ended").isTrue();
      assertThat(daemon.process.exitValue()).as(daemon.output()).isZero();
      return daemon.output();
    }
  }

  public String output() throws IOException {
    return Files.readString(log);
  }

  /** Sends SIGTERM and waits. */
  public void stop() throws InterruptedException {
    process.destroy();
    assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("it stopped when asked").isTrue();
  }

  @Override
  public void close() throws InterruptedException {
    Processes.killTree(process.toHandle());
  }
}
