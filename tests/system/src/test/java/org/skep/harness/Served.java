package org.skep.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.skep.server.Installation;
import org.skep.server.PrivateFiles;
import org.skep.server.Processes;

/** The real launcher as a process, on a free port and a temporary data folder unless told. */
public final class Served implements AutoCloseable {
  /** A cold edge on a busy machine can be too slow for the default, which no test is about. */
  public static final Map<String, String> PATIENT_WITH_EDGES =
      Map.of("SKEP_BROKER_CALL_TIMEOUT", "12");

  private final Path folder = Files.createTempDirectory("skep-served");
  private final List<String> prefix;
  private final Map<String, String> environment;
  private final List<String> flags;
  private Process launcher;

  private Served(List<String> prefix, Map<String, String> environment, String... flags)
      throws IOException {
    this.prefix = prefix;
    this.environment = environment;
    this.flags = new ArrayList<>(List.of(flags));
    if (!this.flags.contains("--port")) {
      this.flags.addAll(List.of("--port", String.valueOf(FreePorts.one())));
    }
    if (!this.flags.contains("--data")) {
      this.flags.addAll(List.of("--data", folder.resolve("data").toString()));
    }
  }

  /** Returns once the server is ready. */
  public static Served start(Map<String, String> environment, String... flags) throws Exception {
    return start(List.of(), environment, flags);
  }

  /** The prefix goes before the launcher's command, as to enter a network namespace. */
  public static Served start(List<String> prefix, Map<String, String> environment, String... flags)
      throws Exception {
    Served served = new Served(prefix, environment, flags);
    try {
      served.restart();
      return served;
    } catch (Exception | AssertionError e) {
      served.close();
      throw e;
    }
  }

  /** Returns at once, for a start that is meant to fail. */
  public static Served attempt(Map<String, String> environment, String... flags)
      throws IOException {
    Served served = new Served(List.of(), environment, flags);
    served.spawn();
    return served;
  }

  public URI url() {
    return URI.create("http://127.0.0.1:" + flag("--port"));
  }

  public Path data() {
    return Path.of(flag("--data"));
  }

  /** The launcher's XDG_STATE_HOME, where a client command finds this server. */
  public Path stateHome() {
    return folder.resolve("state");
  }

  public String adminToken() throws IOException {
    return Files.readString(data().resolve("admin-token")).strip();
  }

  public Http anonymous() {
    return Http.to(url());
  }

  public Http admin() throws IOException {
    return anonymous().bearer(adminToken());
  }

  public String output() throws IOException {
    return Files.readString(folder.resolve("stdout"));
  }

  public String errors() throws IOException {
    return Files.readString(folder.resolve("stderr"));
  }

  /** The launcher and all below it. */
  public List<ProcessHandle> processes() {
    return Stream.concat(Stream.of(launcher.toHandle()), launcher.descendants()).toList();
  }

  public ProcessHandle launcher() {
    return launcher.toHandle();
  }

  /** The launcher's child that runs this jar. */
  public ProcessHandle child(String jar) {
    return launcher
        .children()
        .filter(each -> each.info().commandLine().orElse("").contains(jar))
        .findFirst()
        .orElseThrow();
  }

  /** A child's log so far, which may end in the middle of a character. */
  public String log(String child) throws IOException {
    return new String(Files.readAllBytes(data().resolve("logs/" + child + ".log")), UTF_8);
  }

  public ProcessHandle postgres() throws IOException {
    String pid = Files.readAllLines(data().resolve("postgres/postmaster.pid")).get(0);
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }

  /** Waits for the launcher to end. */
  public int exitStatus() throws InterruptedException {
    assertThat(launcher.waitFor(5, MINUTES)).as("the launcher ended").isTrue();
    return launcher.exitValue();
  }

  /** {@code kill -9} of the launcher, Payara and PostgreSQL. */
  public void killEverything() throws InterruptedException {
    Processes.killTree(launcher.toHandle());
  }

  /** Sends SIGTERM and waits. */
  public void stop() throws InterruptedException {
    launcher.destroy();
    exitStatus();
  }

  /** Starts again on the same port and folder, after a stop if it is still running. */
  public void restart() throws IOException, InterruptedException {
    if (launcher != null) {
      stop();
    }
    spawn();
    awaitReady();
  }

  public void awaitReady() throws IOException {
    await("the launcher to be ready")
        .atMost(Duration.ofMinutes(5))
        .until(() -> !launcher.isAlive() || output().contains("Ctrl-C"));
    assertThat(launcher.isAlive()).withFailMessage("The launcher ended: %s", errors()).isTrue();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    if (launcher != null) {
      stop();
    }
    PrivateFiles.deleteTree(folder);
  }

  /** Starts the launcher, which must not be running, and does not wait for it. */
  public void spawn() throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(
        List.of(Installation.java().toString(), "-jar", Build.server().launcher().toString()));
    command.addAll(flags);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SKEP_"));
    builder.environment().put("XDG_STATE_HOME", stateHome().toString());
    // A test's server lives too briefly to repay the optimising compiler.
    builder.environment().put("SKEP_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    builder.environment().putAll(environment);
    launcher = builder.start();
  }

  private String flag(String name) {
    return flags.get(flags.indexOf(name) + 1);
  }
}
