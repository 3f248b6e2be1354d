package org.skep.protocol.client;

import org.jspecify.annotations.Nullable;

/** A request that did not succeed: the server refused it, or no usable reply came. */
public final class SkepException extends RuntimeException {
  /** The status when no usable reply came. The request may or may not have been carried out. */
  public static final int NO_REPLY = 0;

  private final int status;
  private final String reason;

  SkepException(int status, String reason) {
    super(reason + " (HTTP " + status + ")");
    this.status = status;
    this.reason = reason;
  }

  SkepException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.status = NO_REPLY;
    this.reason = reason;
  }

  /** The HTTP status, or {@link #NO_REPLY}. */
  public int status() {
    return status;
  }

  /** The server's own words, if it gave any. */
  public String reason() {
    return reason;
  }
}
