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
  // Every join of a keyed overlay pays this. Each hash names its own count, so it can be raised.
  private static final int ITERATIONS = 20_000;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BITS = 256;
  private static final SecureRandom RANDOM = new SecureRandom();

  private SecretHashes() {}

  /** For a secret that a machine drew at random: quick, and the same each time, to look it up. */
  public static String fingerprint(Secret secret) {
    return HexFormat.of().formatHex(Digests.sha256().digest(secret.value().getBytes(UTF_8)));
  }

  /** For a secret that a person chose: salted and slow. */
  public static String stretch(Secret secret) {
    return hash(secret, ITERATIONS);
  }

  /** For a password that a program drew for one run, and shows often: salted and quick. */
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
