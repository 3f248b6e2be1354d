package org.skep.edge.http;

/** Ends a call with a status, and a reason that the caller may see. */
public final class HttpFailure extends RuntimeException {
  private final int status;

  public HttpFailure(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }
}
