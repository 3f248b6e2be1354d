package org.skep.vocabulary.signing;

import java.security.GeneralSecurityException;
import java.util.regex.Pattern;
import org.jose4j.jwa.AlgorithmConstraints;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwx.HeaderParameterNames;
import org.jose4j.lang.JoseException;
import org.skep.vocabulary.Scalar;

/**
 * A JSON Web Signature in compact form (RFC 7515). Each use has a type of its own, so that a
 * signature made for one purpose serves no other.
 */
public record Jws(String value) implements Scalar<String> {
  private static final int MAX_LENGTH = 65_536;
  private static final Pattern COMPACT = Pattern.compile("[\\w-]++\\.[\\w-]++\\.[\\w-]++");

  /** A header is parsed before anything is verified. */
  private static final int MAX_HEADER_LENGTH = 512;

  private static final AlgorithmConstraints ONLY_EDDSA =
      new AlgorithmConstraints(
          AlgorithmConstraints.ConstraintType.PERMIT, AlgorithmIdentifiers.EDDSA);

  public Jws {
    if (value.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "must have at most " + MAX_LENGTH + " characters, but has " + value.length());
    }
    if (!COMPACT.matcher(value).matches() || value.indexOf('.') > MAX_HEADER_LENGTH) {
      throw new IllegalArgumentException(
          "must be a compact JWS: a short header, a payload and a signature, each in base64url");
    }
  }

  static Jws sign(String type, String payload, SigningKey key) {
    JsonWebSignature jws = new JsonWebSignature();
    jws.setAlgorithmHeaderValue(AlgorithmIdentifiers.EDDSA);
    jws.setHeader(HeaderParameterNames.TYPE, type);
    jws.setPayload(payload);
    jws.setKey(key.privateKey());
    try {
      return new Jws(jws.getCompactSerialization());
    } catch (JoseException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The payload, if this is of the type and the signer's key made the signature. */
  String verified(String type, VerifyingKey key, String signer) {
    JsonWebSignature jws = parse(type);
    try {
      jws.setAlgorithmConstraints(ONLY_EDDSA);
      jws.setKey(key.toPublicKey());
      return jws.getPayload();
    } catch (JoseException | GeneralSecurityException | RuntimeException e) {
      throw new IllegalArgumentException("must bear the EdDSA signature of " + signer, e);
    }
  }

  /** The payload as anyone could have written it: only good for finding the key to verify with. */
  String unverified(String type) {
    return parse(type).getUnverifiedPayload();
  }

  private JsonWebSignature parse(String type) {
    JsonWebSignature jws = new JsonWebSignature();
    try {
      jws.setCompactSerialization(value);
    } catch (JoseException | RuntimeException e) {
      throw new IllegalArgumentException("must be a JWS whose header is a JSON object", e);
    }
    if (!type.equals(jws.getObjectHeader(HeaderParameterNames.TYPE))) {
      throw new IllegalArgumentException("must be a JWS whose typ is " + type);
    }
    return jws;
  }

  @Override
  public String toString() {
    return value;
  }
}
