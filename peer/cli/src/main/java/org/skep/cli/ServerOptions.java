package org.skep.cli;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.client.SkepClient;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.tls.Pem;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Decides which server a command talks to, and with which token. */
final class ServerOptions {
  @Option(
      names = "--server",
      paramLabel = "URL",
      scope = ScopeType.INHERIT,
      description = "The server. Default: SKEP_URL, else the one on this machine.")
  @Nullable String server;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      scope = ScopeType.INHERIT,
      description =
          "The access token. Default: SKEP_TOKEN, which other users cannot see, else the local server's admin token.")
  @Nullable String token;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The data folder of a local server. Default: SKEP_DATA. For 'edge', its own.")
  @Nullable Path data;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "Certificates to trust in place of the JVM's, in PEM. Default: SKEP_CA_FILE.")
  @Nullable Path caFile;

  SkepClient connect(Map<String, String> environment) {
    // Uploads to an edge's link use the default context too.
    Optional.ofNullable(caFile)
        .or(() -> variable(environment, "SKEP_CA_FILE").map(Path::of))
        .map(file -> Refusal.naming("--ca-file", () -> Pem.trusting(file)))
        .ifPresent(SSLContext::setDefault);
    URI url =
        Optional.ofNullable(server)
            .map(text -> LocalServer.parseUrl("--server", text))
            .or(
                () ->
                    variable(environment, "SKEP_URL")
                        .map(text -> LocalServer.parseUrl("SKEP_URL", text)))
            .orElseGet(() -> theOnly(localServers(environment)));
    if (data != null && !LocalServer.in(data).url().equals(url)) {
      throw new CommandFailure(
          "--data " + data + " does not belong to " + url + ", which --server or SKEP_URL names");
    }
    SkepClient anonymous = SkepClient.of(url);
    return Optional.ofNullable(token)
        .or(() -> variable(environment, "SKEP_TOKEN"))
        .or(() -> adminTokenOf(url, environment))
        .map(text -> Refusal.naming("token", () -> anonymous.withToken(new Secret(text.strip()))))
        .orElse(anonymous);
  }

  /** For an edge, --data names its own folder and says nothing of the server. */
  ServerOptions forEdge(@Nullable String tokenFromFile) {
    if (token != null && tokenFromFile != null) {
      throw new CommandFailure("give --token or --token-file, not both");
    }
    ServerOptions options = new ServerOptions();
    options.server = server;
    options.caFile = caFile;
    options.token = token != null ? token : tokenFromFile;
    return options;
  }

  Path edgeFolder(Map<String, String> environment) {
    return data != null
        ? data
        : baseFolder(environment, "XDG_DATA_HOME", ".local/share").resolve("skep-edge");
  }

  /** A local admin token is sent only to the server that wrote it. */
  private Optional<String> adminTokenOf(URI url, Map<String, String> environment) {
    return Stream.concat(
            dataFolder(environment).filter(LocalServer::hasRunIn).map(LocalServer::in).stream(),
            LocalServer.running(registry(environment)).stream())
        .filter(local -> local.url().equals(url))
        .findFirst()
        .flatMap(LocalServer::adminToken);
  }

  private List<LocalServer> localServers(Map<String, String> environment) {
    return dataFolder(environment)
        .map(folder -> List.of(LocalServer.in(folder)))
        .orElseGet(() -> LocalServer.running(registry(environment)));
  }

  private Optional<Path> dataFolder(Map<String, String> environment) {
    return Optional.ofNullable(data).or(() -> variable(environment, "SKEP_DATA").map(Path::of));
  }

  private static URI theOnly(List<LocalServer> servers) {
    if (servers.isEmpty()) {
      throw new CommandFailure(
          "no server is running here; start one with ./skep serve, or name one with --server");
    }
    if (servers.size() > 1) {
      String urls =
          servers.stream().map(local -> local.url().toString()).collect(Collectors.joining(", "));
      throw new CommandFailure(
          "several servers are running (" + urls + "); choose one with --server");
    }
    return servers.get(0).url();
  }

  private static Path registry(Map<String, String> environment) {
    return baseFolder(environment, "XDG_STATE_HOME", ".local/state").resolve("skep/servers");
  }

  private static Path baseFolder(Map<String, String> environment, String name, String underHome) {
    String home = variable(environment, "HOME").orElse(System.getProperty("user.home"));
    return variable(environment, name).map(Path::of).orElse(Path.of(home, underHome));
  }

  private static Optional<String> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }
}
