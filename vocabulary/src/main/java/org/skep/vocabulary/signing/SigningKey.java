package org.skep.vocabulary.signing;

import java.security.PrivateKey;
import org.jose4j.jwk.JsonWebKey.OutputControlLevel;
import org.jose4j.jwk.OctetKeyPairJsonWebKey;
import org.jose4j.jwk.OkpJwkGenerator;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.lang.JoseException;
import org.skep.vocabulary.Secret;

/** An Ed25519 key pair. It prints as a mask, so that no log can hold it by accident. */
public final class SigningKey {
  private static final String MALFORMED = "must be an Ed25519 private key as a JWK";

  private final PublicJsonWebKey pair;
  private final VerifyingKey verifyingKey;

  private SigningKey(PublicJsonWebKey pair) {
    this.pair = pair;
    verifyingKey = VerifyingKey.of(pair.getPublicKey());
  }

  public static SigningKey generate() {
    try {
      return new SigningKey(OkpJwkGenerator.generateJwk(OctetKeyPairJsonWebKey.SUBTYPE_ED25519));
    } catch (JoseException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads what {@link #encoded} wrote. */
  public static SigningKey decode(Secret encoded) {
    PublicJsonWebKey pair;
    try {
      pair = PublicJsonWebKey.Factory.newPublicJwk(encoded.value());
    } catch (JoseException | RuntimeException e) {
      // The cause is left behind, since the library's message may quote the key.
      throw new IllegalArgumentException(MALFORMED);
    }
    if (!(pair instanceof OctetKeyPairJsonWebKey) || pair.getPrivateKey() == null) {
      throw new IllegalArgumentException(MALFORMED);
    }
    return new SigningKey(pair);
  }

  /** Both halves, as the JWK of RFC 8037. */
  public Secret encoded() {
    return new Secret(pair.toJson(OutputControlLevel.INCLUDE_PRIVATE));
  }

  public VerifyingKey verifyingKey() {
    return verifyingKey;
  }

  PrivateKey privateKey() {
    return pair.getPrivateKey();
  }

  @Override
  public String toString() {
    return "********";
  }
}
