package org.skep.persistence.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.Secret;

/** The two forms in which a secret is stored. */
public final class SecretHashes {
  // Every join of a keyed overlay pays for these iterations. Each hash records its own count, so
  // the number can be raised later.
  private static final int ITERATIONS = 20_000;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BITS = 256;
  private static final SecureRandom RANDOM = new SecureRandom();

  private SecretHashes() {}

  /**
   * Hashes a random, machine-made secret. The hash is fast and unsalted, so that it can be looked
   * up.
   */
  public static String fingerprint(Secret secret) {
    return HexFormat.of().formatHex(Digests.sha256().digest(secret.value().getBytes(UTF_8)));
  }

  /** Hashes a secret that a person chose. The hash is salted and slow. */
  public static String stretch(Secret secret) {
    return hash(secret, ITERATIONS);
  }

  /**
   * Hashes a password that a program generated for one run and presents often. The hash is salted
   * and fast.
   */
  public static String salt(Secret secret) {
    return hash(secret, 1);
  }

  private static String hash(Secret secret, int iterations) {
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    HexFormat hex = HexFormat.of();
    return "pbkdf2-sha256:%d:%s:%s"
        .formatted(
            iterations, hex.formatHex(salt), hex.formatHex(pbkdf2(secret, salt, iterations)));
  }

  public static boolean matches(Secret secret, String stretched) {
    String[] parts = stretched.split(":", -1);
    HexFormat hex = HexFormat.of();
    byte[] offered = pbkdf2(secret, hex.parseHex(parts[2]), Integer.parseInt(parts[1]));
    return MessageDigest.isEqual(offered, hex.parseHex(parts[3]));
  }

  private static byte[] pbkdf2(Secret secret, byte[] salt, int iterations) {
    // Systems differ in whether they send an accented letter as one character or two (RFC 8265).
    char[] composed = Normalizer.normalize(secret.value(), Normalizer.Form.NFC).toCharArray();
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(new PBEKeySpec(composed, salt, iterations, HASH_BITS))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
