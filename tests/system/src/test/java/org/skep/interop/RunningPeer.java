package org.skep.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** A BitTorrent client's process. It downloads what it lacks and then seeds, until it is closed. */
public final class RunningPeer implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final PeerSetup setup;
  private final Path log;
  private final Process process;

  RunningPeer(PeerSetup setup, List<String> command) throws IOException {
    this.setup = setup;
    log = Files.createDirectories(setup.home()).resolve("log");
    Files.createDirectories(setup.folder());
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(setup.launcher().stream(), command.stream()).toList());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
    builder.environment().put("HOME", setup.home().toString());
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  public Path folder() {
    return setup.folder();
  }

  public boolean isComplete() {
    return Files.exists(setup.completeMark());
  }

  /** Waits until the client has all of the content, or fails with the end of its log. */
  public RunningPeer awaitComplete() throws IOException {
    try {
      await().atMost(PATIENCE).until(() -> isComplete() || !process.isAlive());
    } catch (ConditionTimeoutException e) {
      throw new AssertionError("The client did not finish:\n" + endOfLog(), e);
    }
    if (!isComplete()) {
      throw new AssertionError(
          "The client ended with status " + process.exitValue() + ":\n" + endOfLog());
    }
    return this;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private String endOfLog() throws IOException {
    String text = new String(Files.readAllBytes(log), UTF_8);
    return text.substring(Math.max(0, text.length() - 3000));
  }
}
