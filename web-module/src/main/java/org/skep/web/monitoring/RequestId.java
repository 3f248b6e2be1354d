package org.skep.web.monitoring;

import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names one request in its reply and in the log. */
record RequestId(String value) {
  static final String HEADER = "X-Request-Id";
  private static final Pattern SAFE = Pattern.compile("[A-Za-z0-9._-]{1,64}");

  /** A proxy's id is kept, so that its log and this one can be joined. */
  static RequestId of(@Nullable String offered) {
    return new RequestId(
        offered != null && SAFE.matcher(offered).matches()
            ? offered
            : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()));
  }
}
