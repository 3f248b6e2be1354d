package org.skep.web.http;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.skep.persistence.database.Page;
import org.skep.protocol.Failure;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Refusal;

/** Builds the replies that are not a single message record. */
public final class Replies {
  private Replies() {}

  /** The Recommendations answer 200 even when there is nothing to say. */
  public static Response done() {
    return Response.ok().build();
  }

  /** A message made from one page, with a link to the next. */
  public static Response page(Exchange exchange, Page<?> page, Object message) {
    Response.ResponseBuilder reply =
        Response.ok(MessageWriter.write(message), MediaType.APPLICATION_JSON_TYPE);
    page.next().ifPresent(next -> reply.link(exchange.urlOf(next), "next"));
    return reply.build();
  }

  /** A refusal in the form that the protocols share. */
  public static Response refusal(Refusal refusal) {
    Response.ResponseBuilder reply = failure(statusOf(refusal.kind()), refusal.reason());
    if (refusal.kind() == Refusal.Kind.UNAUTHENTICATED) {
      reply.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"Skep\"");
    }
    if (refusal.kind() == Refusal.Kind.UNAVAILABLE || refusal.kind() == Refusal.Kind.THROTTLED) {
      reply.header(HttpHeaders.RETRY_AFTER, Faults.RETRY_SECONDS);
    }
    return reply.build();
  }

  /** Writes a refusal from a filter or a servlet. */
  public static void write(Refusal refusal, HttpServletResponse response) throws IOException {
    Response reply = refusal(refusal);
    response.setStatus(reply.getStatus());
    reply.getStringHeaders().forEach((name, values) -> response.setHeader(name, values.get(0)));
    response.getOutputStream().write(MessageWriter.write(reply.getEntity()));
  }

  public static Response.ResponseBuilder failure(int status, String reason) {
    return Response.status(status)
        .type(MediaType.APPLICATION_JSON_TYPE)
        .entity(new Failure(reason));
  }

  public static int statusOf(Refusal.Kind kind) {
    return switch (kind) {
      case INVALID -> 400;
      case UNAUTHENTICATED -> 401;
      case FORBIDDEN -> 403;
      case NOT_FOUND -> 404;
      case CONFLICT -> 409;
      case TOO_LARGE -> 413;
      case THROTTLED -> 429;
      case DECLINED -> 500;
      case SWITCHED_OFF -> 501;
      case UNAVAILABLE -> 503;
    };
  }
}
