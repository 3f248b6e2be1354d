package org.skep.interop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.ServerTest;
import org.skep.protocol.client.SkepClient;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/** A folder to work in, the commands and the Java client, both as the administrator. */
abstract class InteropTest extends ServerTest {
  @TempDir Path work;

  Cli skep;
  SkepClient client;

  @BeforeEach
  final void connect() {
    skep = Cli.of(work, base(), adminToken());
    client = SkepClient.of(base()).withToken(new Secret(adminToken()));
  }

  final Path randomFile(String name, int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(name.hashCode()).nextBytes(bytes);
    Path file = work.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  /** The token of a new user. */
  final Secret token(String name, Role role) {
    return client.tokens().create(new UserName(name), role).token();
  }
}
