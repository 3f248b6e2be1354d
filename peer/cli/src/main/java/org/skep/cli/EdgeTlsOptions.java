package org.skep.cli;

import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.tls.Pem;
import picocli.CommandLine.Option;

/** How an edge's HTTP port is secured. */
final class EdgeTlsOptions {
  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS on --port with these certificates, in PEM.")
  Optional<Path> chain = Optional.empty();

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its key. Default: in --tls-cert.")
  Optional<Path> key = Optional.empty();

  @Option(
      names = "--hostname",
      paramLabel = "NAME",
      description =
          "The name in its URLs, as in the certificate. Default: the --advertise address.")
  Optional<String> name = Optional.empty();

  Optional<SSLContext> context() {
    if (chain.isEmpty() && key.isPresent()) {
      throw Refusal.invalid("--tls-key", "needs --tls-cert");
    }
    return chain.map(
        file -> Refusal.naming("--tls-cert", () -> Pem.serving(file, key.orElse(file))));
  }

  Optional<String> hostName() {
    if (name.isPresent() && !name.get().matches("[A-Za-z0-9.-]+")) {
      throw Refusal.invalid("--hostname", "must be a DNS name, but is " + Text.quote(name.get()));
    }
    return name;
  }
}
