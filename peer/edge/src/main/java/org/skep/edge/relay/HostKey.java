package org.skep.edge.relay;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.util.security.SecurityUtils;

/**
 * The relay's identity. Links pin it, so a damaged file is an error, where SSHD's own provider
 * would quietly make a new key.
 */
final class HostKey {
  private static final int BITS = 256;

  private HostKey() {}

  static KeyPair in(Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve("relay-host-key");
    if (Files.notExists(file)) {
      create(folder, file);
    }
    String damaged = file + " holds no host key; remove it to have a new one made";
    try (InputStream in = Files.newInputStream(file)) {
      Iterable<KeyPair> keys =
          SecurityUtils.loadKeyPairIdentities(null, NamedResource.ofName("host key"), in, null);
      if (keys == null || !keys.iterator().hasNext()) {
        throw new IOException(damaged);
      }
      return keys.iterator().next();
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new IOException(damaged, e);
    }
  }

  private static void create(Path folder, Path file) throws IOException {
    // A temporary file is for its owner alone from the start.
    Path draft = Files.createTempFile(folder, "relay-host-key", ".new");
    try {
      try (OutputStream out =
          Files.newOutputStream(draft, StandardOpenOption.WRITE, StandardOpenOption.SYNC)) {
        KeyPair key = KeyUtils.generateKeyPair(KeyPairProvider.ECDSA_SHA2_NISTP256, BITS);
        OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, "", null, out);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (GeneralSecurityException e) {
      throw new IOException("this JVM cannot make an ECDSA host key", e);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
