package org.skep.wire;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Names for tests that share one server. */
public final class TestNames {
  private TestNames() {}

  public static String unique(String stem) {
    return stem + "-" + UUID.randomUUID();
  }

  /** The text as one path segment or query value. */
  public static String escaped(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
