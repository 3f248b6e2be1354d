package org.skep.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skep.harness.Build;
import org.skep.harness.Http;
import org.skep.protocol.client.SkepClient;
import org.skep.server.Installation;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/** A real {@code skep edge} with a token of its own. Closing stops it, which deregisters it. */
public final class EdgeProcess implements AutoCloseable {
  private static final Pattern REGISTERED = Pattern.compile("registered as (\\S+)");

  private final Path folder;
  private final List<String> command = new ArrayList<>();
  private Process process;
  private ResourceId id;

  private EdgeProcess(Path folder) {
    this.folder = folder;
  }

  /**
   * Returns once it is registered.
   *
   * @param folder an empty or missing one, for its data and its log
   * @param flags more options, such as {@code --bind 127.0.1.1}
   */
  public static EdgeProcess start(Path folder, URI server, String adminToken, Object... flags)
      throws IOException, InterruptedException {
    Secret token =
        SkepClient.of(server)
            .withToken(new Secret(adminToken))
            .tokens()
            .create(new UserName("edge-" + UUID.randomUUID()), Role.EDGE)
            .token();
    return start(List.of(), folder, server, token, flags);
  }

  /** The launcher goes before the edge's command, as to enter a network namespace. */
  public static EdgeProcess start(
      List<String> launcher, Path folder, URI server, Secret token, Object... flags)
      throws IOException, InterruptedException {
    Path tokenFile =
        Files.writeString(Files.createDirectories(folder).resolve("token"), token.value());
    EdgeProcess edge = new EdgeProcess(folder);
    Stream.of(
            launcher.stream(),
            Stream.of(Installation.java(), "-Xmx192m", "-XX:+UseSerialGC", "-jar", Build.cliJar()),
            Stream.of("edge", "--server", server, "--token-file", tokenFile, "--data", edge.data()),
            Stream.of(flags))
        .flatMap(words -> words.map(String::valueOf))
        .forEach(edge.command::add);
    try {
      edge.restart();
      return edge;
    } catch (RuntimeException | AssertionError e) {
      edge.kill();
      throw e;
    }
  }

  public ResourceId id() {
    return id;
  }

  public Path data() {
    return folder.resolve("data");
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  /** What it has printed since its last start. */
  public String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  /** Its HTTP port, without credentials. */
  public Http anonymous() throws IOException {
    Matcher url = Pattern.compile("listening at ([^,]+),").matcher(log());
    assertThat(url.find()).isTrue();
    return Http.to(URI.create(url.group(1)));
  }

  /** Its HTTP port, called as its server does. */
  public Http control() throws IOException {
    JsonNode self = new ObjectMapper().readTree(data().resolve("edge.json").toFile());
    return anonymous().bearer(self.get("controlToken").asText());
  }

  /** {@code kill -9}. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Sends SIGTERM and waits. */
  public void stop() throws InterruptedException {
    process.destroy();
    boolean ended = process.waitFor(30, TimeUnit.SECONDS);
    kill();
    assertThat(ended).as("the edge stopped when asked").isTrue();
  }

  /** Starts it again on the same folder, after a stop if it is still running. */
  public void restart() throws IOException, InterruptedException {
    if (process != null) {
      stop();
    }
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SKEP_"));
    process = builder.start();
    await("the edge to register")
        .atMost(Duration.ofMinutes(2))
        .until(() -> !process.isAlive() || REGISTERED.matcher(log()).find());
    Matcher registered = REGISTERED.matcher(log());
    assertThat(registered.find()).withFailMessage("The edge ended: %s", log()).isTrue();
    id = new ResourceId(registered.group(1));
  }

  @Override
  public void close() throws InterruptedException {
    stop();
  }
}
