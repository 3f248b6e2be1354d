package org.skep.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of {@code skep serve} for production use: TLS, clustering and JSON logs. */
final class ProductionOptions {
  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description =
          "Serve HTTPS with these certificates, in PEM. Plain HTTP then stays on loopback.")
  private Optional<Path> chain = Optional.empty();

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its key (default: in --tls-cert).")
  private Optional<Path> key = Optional.empty();

  @Option(
      names = "--tls-port",
      paramLabel = "PORT",
      description = "The HTTPS port (default: 8443).")
  private Optional<Integer> tlsPort = Optional.empty();

  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "Every node's grid address, this one's too. Needs SKEP_DB_URL.")
  private List<String> members = new ArrayList<>();

  @Option(
      names = "--cluster-bind",
      paramLabel = "HOST:PORT",
      description = "Which of them this node is.")
  private Optional<String> self = Optional.empty();

  @Option(names = "--json-logs", description = "Write the server's log as JSON lines.")
  private boolean jsonLogs;

  Optional<Tls> tls(String bind) {
    if (chain.isEmpty() && (key.isPresent() || tlsPort.isPresent())) {
      throw new LaunchFailure("--tls-key and --tls-port need --tls-cert");
    }
    return chain.map(
        file -> new Tls(ListenAddress.of(bind, tlsPort.orElse(8443)), file, key.orElse(file)));
  }

  Optional<Cluster> cluster(Environment environment) {
    if (members.isEmpty() && self.isEmpty()) {
      return Optional.empty();
    }
    if (environment.externalDatabase().isEmpty()) {
      throw new LaunchFailure("--cluster needs SKEP_DB_URL: the nodes share one database");
    }
    return Optional.of(
        Cluster.of(
            self.orElseThrow(() -> new LaunchFailure("--cluster needs --cluster-bind")), members));
  }

  Optional<JsonLogs> logs() {
    return jsonLogs ? Optional.of(new JsonLogs()) : Optional.empty();
  }
}
