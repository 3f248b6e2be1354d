package org.skep.protocol.client;

import java.net.ConnectException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request that did not succeed: the server refused it, or no usable reply came. */
public final class SkepException extends RuntimeException {
  /** The status when no usable reply came. The request may or may not have been carried out. */
  public static final int NO_REPLY = 0;

  private final int status;
  private final String reason;
  private final boolean fromSkep;
  private final @Nullable Duration retryAfter;

  SkepException(int status, String reason, boolean fromSkep, @Nullable Duration retryAfter) {
    super(reason + " (HTTP " + status + ")");
    this.status = status;
    this.reason = reason;
    this.fromSkep = fromSkep;
    this.retryAfter = retryAfter;
  }

  SkepException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.status = NO_REPLY;
    this.reason = reason;
    this.fromSkep = false;
    this.retryAfter = null;
  }

  /** The HTTP status, or {@link #NO_REPLY}. */
  public int status() {
    return status;
  }

  /** The server's own words, if it gave any. */
  public String reason() {
    return reason;
  }

  /**
   * Whether the same request may succeed later. That is so when no whole reply came, when the
   * server is busy or failing, and when something else answered in its place, as Payara does with a
   * 404 page while it deploys. A refusal of the credentials or of the request's size is final,
   * whoever sent it.
   */
  public boolean isTransient() {
    return switch (status) {
      case 401, 403, 413 -> false;
      case 408, 429 -> true;
      default -> status >= 500 || !fromSkep;
    };
  }

  /** The wait that the reply's {@code Retry-After} asked for, if it gave one in seconds. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
  }

  /** Whether the server may have carried the request out, though it did not say so. */
  public boolean mayHaveSucceeded() {
    boolean neverSent = getCause() != null && getCause().getCause() instanceof ConnectException;
    return status == NO_REPLY && !neverSent;
  }
}
