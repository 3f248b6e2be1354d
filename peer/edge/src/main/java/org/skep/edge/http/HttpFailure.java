package org.skep.edge.http;

import io.netty.handler.codec.http.HttpResponseStatus;

/** Ends a call with a status, and a reason that the caller may see. */
public final class HttpFailure extends RuntimeException {
  private final int status;

  public HttpFailure(HttpResponseStatus status, String reason) {
    super(reason, null, false, false);
    this.status = status.code();
  }

  HttpResponseStatus status() {
    return HttpResponseStatus.valueOf(status);
  }
}
