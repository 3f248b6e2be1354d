package org.skep.edge.relay;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.util.security.SecurityUtils;
import org.skep.vocabulary.file.AtomicFiles;

/**
 * The relay's identity. Links name its fingerprint, so a damaged file is an error. SSHD's own
 * provider would silently make a new key.
 */
final class HostKey {
  private static final int BITS = 256;

  private HostKey() {}

  static KeyPair in(Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve("relay-host-key");
    if (Files.notExists(file)) {
      AtomicFiles.writePrivate(file, generate());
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

  private static byte[] generate() throws IOException {
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      KeyPair key = KeyUtils.generateKeyPair(KeyPairProvider.ECDSA_SHA2_NISTP256, BITS);
      OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, "", null, out);
      return out.toByteArray();
    } catch (GeneralSecurityException e) {
      throw new IOException("this JVM cannot make an ECDSA host key", e);
    }
  }
}
