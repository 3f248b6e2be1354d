package org.skep.vocabulary.signing;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.skep.vocabulary.Scalar;

/**
 * An Ed25519 public key. It is read as base64 or base64url, of the raw key or of its
 * SubjectPublicKeyInfo, or as PEM.
 *
 * @param value the raw key in base64url without padding, which is the "x" of its JWK
 */
public record VerifyingKey(String value) implements Scalar<String> {
  private static final int RAW_BYTES = 32;

  /** RFC 8410 leaves one way to encode everything before the key itself. */
  private static final byte[] SPKI_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");

  private static final Pattern ARMOUR = Pattern.compile("-----(?:BEGIN|END) PUBLIC KEY-----|\\s");

  public VerifyingKey {
    value = Base64.getUrlEncoder().withoutPadding().encodeToString(raw(decode(value)));
  }

  static VerifyingKey of(PublicKey key) {
    return new VerifyingKey(Base64.getEncoder().encodeToString(key.getEncoded()));
  }

  PublicKey toPublicKey() throws GeneralSecurityException {
    ByteBuffer spki = ByteBuffer.allocate(SPKI_PREFIX.length + RAW_BYTES);
    spki.put(SPKI_PREFIX).put(Base64.getUrlDecoder().decode(value));
    return KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(spki.array()));
  }

  /** No message here quotes the text: it may be a private key, sent by mistake. */
  private static byte[] decode(String text) {
    String digits = ARMOUR.matcher(text).replaceAll("").replace('+', '-').replace('/', '_');
    try {
      return Base64.getUrlDecoder().decode(digits);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("must be an Ed25519 public key in base64 or PEM", e);
    }
  }

  private static byte[] raw(byte[] key) {
    if (key.length == RAW_BYTES) {
      return key;
    }
    int prefix = SPKI_PREFIX.length;
    if (key.length == prefix + RAW_BYTES && Arrays.equals(key, 0, prefix, SPKI_PREFIX, 0, prefix)) {
      return Arrays.copyOfRange(key, prefix, key.length);
    }
    throw new IllegalArgumentException(
        "must be an Ed25519 public key, as 32 raw bytes or as SubjectPublicKeyInfo, but is "
            + key.length
            + " bytes of something else");
  }

  @Override
  public String toString() {
    return value;
  }
}
