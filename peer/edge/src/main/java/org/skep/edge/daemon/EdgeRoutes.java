package org.skep.edge.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.jetty.http.HttpStatus.BAD_REQUEST_400;
import static org.eclipse.jetty.http.HttpStatus.INTERNAL_SERVER_ERROR_500;
import static org.eclipse.jetty.http.HttpStatus.NOT_FOUND_404;
import static org.eclipse.jetty.http.HttpStatus.OK_200;
import static org.eclipse.jetty.http.HttpStatus.PAYLOAD_TOO_LARGE_413;
import static org.eclipse.jetty.http.HttpStatus.UNAUTHORIZED_401;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.util.BufferUtil;
import org.skep.edge.cache.HeldReservation;
import org.skep.edge.cache.Reservations;
import org.skep.edge.http.Call;
import org.skep.edge.http.HttpFailure;
import org.skep.edge.http.HttpServer;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.AllResourceStatus;
import org.skep.protocol.orcp.ReservationError;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/** The six messages of X.609.2 that an edge takes from its server, and the routes of its links. */
record EdgeRoutes(Reservations reservations, EdgeRegistration registration, Secret controlToken)
    implements HttpServer.Routes {
  private static final MessageReader READER = new MessageReader(Limits.DEFAULT);
  private static final int LARGEST_BODY = 1 << 20;

  @Override
  public void serve(Call call) throws IOException {
    List<String> path = call.path();
    if (path.size() >= 2 && path.get(0).equals("links")) {
      reservations
          .link(path.get(1))
          .orElseThrow(
              () -> new HttpFailure(NOT_FOUND_404, "there is no such link, or it has ended"))
          .serve(call, path.subList(2, path.size()));
    } else if (!path.isEmpty() && path.size() <= 2 && path.get(0).equals("resources")) {
      authenticate(call);
      control(call, path);
    } else {
      throw new HttpFailure(NOT_FOUND_404, "there is nothing at this path");
    }
  }

  private void authenticate(Call call) {
    String offered = call.header("Authorization").orElse("").replaceFirst("(?i)^Bearer +", "");
    if (!MessageDigest.isEqual(offered.getBytes(UTF_8), controlToken.value().getBytes(UTF_8))) {
      call.setHeader("WWW-Authenticate", "Bearer realm=\"skep-edge\"");
      throw new HttpFailure(UNAUTHORIZED_401, "only this edge's server may call it");
    }
  }

  private void control(Call call, List<String> path) {
    call.allow(
        path.size() == 1 ? new String[] {"GET", "POST"} : new String[] {"GET", "PUT", "DELETE"});
    readBody(call, new ByteArrayOutputStream(), path);
  }

  private void readBody(Call call, ByteArrayOutputStream body, List<String> path) {
    call.read(
        HttpServer.BUFFER_BYTES,
        part -> {
          if (!part.hasRemaining()) {
            answer(call, path, body.toByteArray());
          } else if (body.size() + part.remaining() > LARGEST_BODY) {
            throw new HttpFailure(PAYLOAD_TOO_LARGE_413, "the body must be at most 1 MiB");
          } else {
            BufferUtil.writeTo(part, body);
            readBody(call, body, path);
          }
        });
  }

  private void answer(Call call, List<String> path, byte[] body) {
    Optional<Object> reply;
    try {
      reply =
          path.size() == 1
              ? Optional.of(call.method().equals("GET") ? statusOfAll() : reserve(body))
              : actOn(Refusal.naming("id", () -> new InstanceId(path.get(1))), call.method(), body);
    } catch (Refusal e) {
      refuse(call, e);
      return;
    } catch (IOException e) {
      refuse(call, Refusal.declined(requireNonNullElse(e.getMessage(), e.toString())));
      return;
    }
    if (reply.isPresent()) {
      call.reply(OK_200, reply.get());
    } else {
      call.reply(OK_200);
    }
  }

  /** ORCP_RESERVE_NEW. */
  private ReservationResponse reserve(byte[] body) throws IOException {
    ReservationOrder order = READER.read(body, ReservationOrder.Request.class).order();
    ResourceId meant = order.resourceId();
    if (meant != null
        && registration.granted().filter(own -> !own.resourceId().equals(meant)).isPresent()) {
      throw Refusal.notFound("resource", meant);
    }
    return reservations.reserve(order).response();
  }

  /** ORCP_QUERY_STATUS. */
  private AllResourceStatus statusOfAll() {
    List<ResourceStatus> all = reservations.all().stream().map(HeldReservation::status).toList();
    return new AllResourceStatus(
        all.stream().filter(status -> status.action() != ActionType.RELAY).toList(),
        all.stream().filter(status -> status.action() == ActionType.RELAY).toList());
  }

  /** ORCP_RESERVE_UPDATE and _REMOVE, and ORCP_QUERY_CS_STATUS and _RS_STATUS. */
  private Optional<Object> actOn(InstanceId id, String method, byte[] body) throws IOException {
    switch (method) {
      case "PUT" ->
          reservations.update(id, READER.read(body, ReservationUpdate.Request.class).update());
      case "DELETE" -> reservations.release(id);
      default -> {
        return Optional.of(reservations.get(id).status());
      }
    }
    return Optional.empty();
  }

  private void refuse(Call call, Refusal refusal) {
    switch (refusal.kind()) {
      case NOT_FOUND -> throw new HttpFailure(NOT_FOUND_404, refusal.reason());
      case DECLINED ->
          call.reply(
              INTERNAL_SERVER_ERROR_500,
              new ReservationError(refusal.reason(), reservations.left()));
      default -> throw new HttpFailure(BAD_REQUEST_400, refusal.reason());
    }
  }
}
