package org.skep.engine.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Secret;

/**
 * X.609.2, 8.2.3. Every key of an overlay is a prefix of one secret, and a longer one ranks higher.
 * Nobody is shown more of it than they are known to hold.
 */
record PriorityKey(@Nullable Secret own) {
  private static final int CHARACTERS_PER_LEVEL = 8;

  /** The level that the shown key proves to us: no higher than our own, and 0 if it is wrong. */
  int levelOf(@Nullable Secret shown) {
    int level = shown == null ? 0 : levelWith(shown.value().length());
    Secret expected = upTo(level);
    if (shown == null || expected == null) {
      return 0;
    }
    String offered = shown.value().substring(0, expected.value().length());
    return MessageDigest.isEqual(offered.getBytes(UTF_8), expected.value().getBytes(UTF_8))
        ? level
        : 0;
  }

  /** The level that we share with the holder of a key of this length. */
  int levelWith(int keyLength) {
    return own == null ? 0 : Math.min(keyLength, own.value().length()) / CHARACTERS_PER_LEVEL;
  }

  @Nullable Secret upTo(int level) {
    int length = levelWith(level * CHARACTERS_PER_LEVEL) * CHARACTERS_PER_LEVEL;
    return own == null || length <= 0 ? null : new Secret(own.value().substring(0, length));
  }
}
