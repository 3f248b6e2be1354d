package org.skep.engine.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.skep.vocabulary.Digests;

/**
 * Remembers which pieces were verified, to spare a restart the hashing. It is believed only while
 * the files are as they were when it was written, and only if it is whole itself.
 */
record ResumeFile(Path file) {
  private static final int SEAL_BYTES = 20;

  Optional<BitSet> read(byte[] fingerprint) throws IOException {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS) || Files.size(file) < SEAL_BYTES) {
      return Optional.empty();
    }
    byte[] sealed = Files.readAllBytes(file);
    byte[] bits = Arrays.copyOfRange(sealed, SEAL_BYTES, sealed.length);
    return Arrays.equals(Arrays.copyOf(sealed, SEAL_BYTES), seal(fingerprint, bits))
        ? Optional.of(BitSet.valueOf(bits))
        : Optional.empty();
  }

  /** False if it could not be written, as on a full disk, which costs only the hashing. */
  boolean write(byte[] fingerprint, BitSet verified) {
    byte[] bits = verified.toByteArray();
    ByteBuffer sealed =
        ByteBuffer.allocate(SEAL_BYTES + bits.length).put(seal(fingerprint, bits)).put(bits);
    try {
      Files.write(
          file,
          sealed.array(),
          CREATE,
          WRITE,
          StandardOpenOption.TRUNCATE_EXISTING,
          NOFOLLOW_LINKS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  Path folder() {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  private static byte[] seal(byte[] fingerprint, byte[] bits) {
    MessageDigest digest = Digests.sha1();
    digest.update(fingerprint);
    return digest.digest(bits);
  }
}
