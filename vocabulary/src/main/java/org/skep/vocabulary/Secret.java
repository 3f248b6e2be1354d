package org.skep.vocabulary;

import java.security.SecureRandom;
import java.util.HexFormat;

/** A key, password or token. It prints as a mask, so that no log can hold it by accident. */
public record Secret(String value) implements Scalar<String> {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int RANDOM_BYTES = 24;

  public Secret {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("must not be empty");
    }
  }

  /** An unguessable secret that is safe in a URL, a header and a shell. */
  public static Secret random() {
    byte[] bytes = new byte[RANDOM_BYTES];
    RANDOM.nextBytes(bytes);
    return new Secret(HexFormat.of().formatHex(bytes));
  }

  @Override
  public String toString() {
    return "********";
  }
}
