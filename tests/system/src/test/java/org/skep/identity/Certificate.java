package org.skep.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A self-signed certificate for 127.0.0.1: its PKCS #12 store, and itself in PEM. */
public record Certificate(Path store, Path pem) {
  public static final String PASSWORD = "only-a-test";

  public static Certificate forLoopback(Path folder) throws IOException, InterruptedException {
    Certificate made = new Certificate(folder.resolve("server.p12"), folder.resolve("server.pem"));
    made.keytool(
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=test",
        "-ext",
        "san=ip:127.0.0.1,dns:localhost");
    made.keytool("-exportcert", "-rfc", "-file", made.pem.toString());
    return made;
  }

  /** Its key, in PEM. */
  public Path key() throws IOException, GeneralSecurityException {
    byte[] key =
        KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray())
            .getKey("server", PASSWORD.toCharArray())
            .getEncoded();
    String block = "-----%s PRIVATE KEY-----\n";
    return Files.writeString(
        store.resolveSibling("server.key"),
        block.formatted("BEGIN")
            + Base64.getMimeEncoder().encodeToString(key)
            + "\n"
            + block.formatted("END"));
  }

  private void keytool(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of(arguments));
    command.addAll(
        List.of("-alias", "server", "-keystore", store.toString(), "-storepass", PASSWORD));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    assertThat(keytool.waitFor()).as(output).isZero();
  }
}
