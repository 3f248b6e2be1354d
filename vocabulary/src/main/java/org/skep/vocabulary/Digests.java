package org.skep.vocabulary;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The digests that every Java platform has, without the checked exception. */
public final class Digests {
  private Digests() {}

  /** What X.609.9 and BitTorrent hash fragments with. Not for secrets. */
  public static MessageDigest sha1() {
    return named("SHA-1");
  }

  public static MessageDigest sha256() {
    return named("SHA-256");
  }

  private static MessageDigest named(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
