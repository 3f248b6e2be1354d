package org.skep.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.skep.cli.publish.Published;
import org.skep.harness.Build;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.server.Installation;

/**
 * The packaged client commands, in a process of their own.
 *
 * @param user the operating system user that they take themselves for, who owns what they publish
 * @param launcher goes before the command, as to enter a network namespace
 */
public record Cli(
    Path folder, String user, Map<String, String> environment, List<String> launcher) {
  private static final MessageReader READER = new MessageReader(Limits.DEFAULT);

  public record Outcome(int status, String out, String err) {
    public Outcome succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    public <T> T as(Class<T> type) {
      return READER.read(succeeded().out.getBytes(UTF_8), type);
    }

    <T> List<T> asList(Class<T> type) {
      return READER.readList(succeeded().out.getBytes(UTF_8), type);
    }
  }

  public Cli(Path folder, String user, Map<String, String> environment) {
    this(folder, user, environment, List.of());
  }

  public static Cli of(Path folder, URI server, String token) {
    return new Cli(
        folder,
        "user-" + UUID.randomUUID(),
        Map.of(
            "SKEP_URL",
            server.toString(),
            "SKEP_TOKEN",
            token,
            "XDG_STATE_HOME",
            folder.toString(),
            "LC_ALL",
            "C.UTF-8"));
  }

  public Cli with(String variable, Object value) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put(variable, value.toString());
    return new Cli(folder, user, changed, launcher);
  }

  public Cli launchedBy(List<String> command) {
    return new Cli(folder, user, environment, command);
  }

  /** Registers without uploading. */
  public Published publish(Path path, Object... options) throws IOException, InterruptedException {
    return upload(path, Stream.concat(Stream.of("--no-upload"), Stream.of(options)).toArray());
  }

  public Published upload(Path path, Object... options) throws IOException, InterruptedException {
    return run(Stream.concat(Stream.of("publish", path, "--json"), Stream.of(options)).toArray())
        .as(Published.class);
  }

  public Outcome run(Object... arguments) throws IOException, InterruptedException {
    return outcomeOf(start(arguments));
  }

  public Process start(Object... arguments) throws IOException {
    // The heap is smaller than the largest file that the tests publish.
    Stream<Object> java =
        Stream.of(
            Installation.java(),
            "-Xmx48m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Duser.name=" + user,
            "-jar",
            Build.cliJar());
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.of(launcher.stream(), java, Stream.of(arguments))
                .flatMap(words -> words.map(String::valueOf))
                .toList());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder
        .redirectOutput(folder.resolve("skep.out").toFile())
        .redirectError(folder.resolve("skep.err").toFile())
        .start();
  }

  public Outcome outcomeOf(Process process) throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the command ended").isTrue();
      return new Outcome(
          process.exitValue(),
          Files.readString(folder.resolve("skep.out")),
          Files.readString(folder.resolve("skep.err")));
    } finally {
      process.destroyForcibly();
    }
  }
}
