package org.skep.server;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/** The edge that runs beside the server, so that there is always somewhere to upload to. */
final class LocalEdge implements Child {
  /** This is the user name of the edge's token. */
  static final UserName USER = new UserName("local-edge");

  private static final String LISTENING = "The edge is listening";
  private static final List<String> JAVA_OPTIONS =
      List.of(
          "-Xms16m",
          "-Xmx192m",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+ExitOnOutOfMemoryError",
          "-Dfile.encoding=UTF-8");

  private final Installation installation;
  private final DataFolder data;
  private final ListenAddress server;
  private final InetAddress bind;
  private final List<String> extraOptions;
  private long earlierStarts;
  private boolean hasRegistered;

  LocalEdge(Installation installation, DataFolder data, Plan plan, List<String> extraOptions) {
    this.installation = installation;
    this.data = data;
    this.server = plan.plain();
    this.bind = plan.bind().address();
    this.extraOptions = extraOptions;
  }

  /** Keeps the token of the last start, unless the server no longer knows it. */
  void provideToken() throws IOException {
    SkepClient anonymous = SkepClient.of(server.url());
    try {
      if (!Files.exists(data.edgeToken())
          || !isKnown(anonymous.withToken(PrivateFiles.secret(data.edgeToken())))) {
        SkepClient admin = anonymous.withToken(PrivateFiles.secret(data.adminToken()));
        Secret token = admin.tokens().create(USER, Role.EDGE).token();
        PrivateFiles.write(data.edgeToken(), token.value() + "\n");
      }
    } catch (SkepException e) {
      throw new LaunchFailure("cannot make a token for the edge: " + e.getMessage());
    }
  }

  @Override
  public String name() {
    return "edge";
  }

  @Override
  public ProcessBuilder command() throws IOException {
    earlierStarts = startsIn(data.log(name()));
    List<String> words = new ArrayList<>();
    words.add(Installation.java().toString());
    words.addAll(JAVA_OPTIONS);
    words.addAll(List.of("-jar", installation.cli().toString(), "edge"));
    words.addAll(List.of("--server", server.url().toString()));
    words.addAll(List.of("--token-file", data.edgeToken().toString()));
    words.addAll(List.of("--data", data.edge().toString()));
    words.addAll(List.of("--bind", bind.getHostAddress()));
    words.addAll(extraOptions);
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().keySet().removeIf(name -> name.startsWith("SKEP_"));
    builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
    return builder;
  }

  /**
   * Only the first start waits for the server. A restart must not, because the database may be
   * waiting for its own restart.
   */
  @Override
  public boolean isReady(LogFile log) throws IOException {
    if (startsIn(log) <= earlierStarts) {
      return false;
    }
    hasRegistered = hasRegistered || server.answers("/health/ready");
    return hasRegistered;
  }

  @Override
  public boolean isRestartable() {
    return true;
  }

  private static long startsIn(LogFile log) throws IOException {
    return log.text().lines().filter(line -> line.contains(LISTENING)).count();
  }

  private static boolean isKnown(SkepClient edge) {
    try {
      edge.overlays().ownedBy(new PeerId(USER.value()));
      return true;
    } catch (SkepException e) {
      return e.status() != 401;
    }
  }
}
