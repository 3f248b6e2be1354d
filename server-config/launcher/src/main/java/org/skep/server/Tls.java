package org.skep.server;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import org.skep.vocabulary.tls.Pem;

/** HTTPS with the operator's certificate. */
record Tls(ListenAddress listen, Path chain, Path key) implements BootOption {
  /**
   * This is Payara's default. The folder's permissions protect the store, as they do the key's own
   * file.
   */
  private static final String STORE_PASSWORD = "changeit";

  @Override
  public void check() {
    identity();
    listen.requireFree();
  }

  @Override
  public Arguments apply(Path folder) throws IOException {
    Path store = folder.resolve("tls.p12");
    try (OutputStream out = Files.newOutputStream(store)) {
      identity().store(out, STORE_PASSWORD.toCharArray());
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    // The secure listener is set up like the plain one, on its own address.
    Path commands = folder.resolve(BootSettings.PRE_BOOT);
    List<String> secure =
        Files.readAllLines(commands).stream()
            .filter(line -> line.contains(".http-listener."))
            .map(line -> line.replace(".http-listener.", ".https-listener."))
            .map(line -> line.replaceFirst("(?<=\\.address=).*", listen.address().getHostAddress()))
            .toList();
    Files.write(commands, secure, APPEND);
    return new Arguments(
        List.of(
            "-Djavax.net.ssl.keyStore=" + store,
            "-Djavax.net.ssl.keyStorePassword=" + STORE_PASSWORD),
        List.of("--sslport", String.valueOf(listen.port()), "--sslcert", Pem.ALIAS));
  }

  URI url() {
    return URI.create("https://" + listen.url().getAuthority());
  }

  private KeyStore identity() {
    try {
      return Pem.identity(chain, key, STORE_PASSWORD.toCharArray());
    } catch (IllegalArgumentException e) {
      throw new LaunchFailure("cannot use --tls-cert and --tls-key: " + e.getMessage());
    }
  }
}
