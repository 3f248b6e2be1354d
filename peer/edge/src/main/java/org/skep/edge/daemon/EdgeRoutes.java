package org.skep.edge.daemon;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.INTERNAL_SERVER_ERROR;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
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

/** The six messages of X.609.2 that an edge takes from its server, and the way to its links. */
record EdgeRoutes(Reservations reservations, EdgeRegistration registration, Secret controlToken)
    implements HttpServer.Routes {
  private static final MessageReader READER = new MessageReader(Limits.DEFAULT);
  private static final int LARGEST_BODY = 1 << 20;

  @Override
  public void serve(Call call) throws IOException, InterruptedException {
    List<String> path = call.path();
    if (path.size() >= 2 && path.get(0).equals("links")) {
      reservations
          .link(path.get(1))
          .orElseThrow(() -> new HttpFailure(NOT_FOUND, "there is no such link, or it has ended"))
          .serve(call, path.subList(2, path.size()));
    } else if (!path.isEmpty() && path.size() <= 2 && path.get(0).equals("resources")) {
      authenticate(call);
      control(call, path);
    } else {
      throw new HttpFailure(NOT_FOUND, "there is nothing at this path");
    }
  }

  private void authenticate(Call call) {
    String offered = call.header("Authorization").orElse("").replaceFirst("(?i)^Bearer +", "");
    if (!MessageDigest.isEqual(offered.getBytes(UTF_8), controlToken.value().getBytes(UTF_8))) {
      call.setHeader("WWW-Authenticate", "Bearer realm=\"skep-edge\"");
      throw new HttpFailure(UNAUTHORIZED, "only this edge's server may call it");
    }
  }

  private void control(Call call, List<String> path) throws IOException {
    call.allow(
        path.size() == 1 ? new String[] {"GET", "POST"} : new String[] {"GET", "PUT", "DELETE"});
    byte[] body = call.openBody().readNBytes(LARGEST_BODY + 1);
    if (body.length > LARGEST_BODY) {
      throw new HttpFailure(REQUEST_ENTITY_TOO_LARGE, "the body must be at most 1 MiB");
    }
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
      call.reply(OK, reply.get());
    } else {
      call.begin(OK, 0);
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

  private void refuse(Call call, Refusal refusal) throws IOException {
    switch (refusal.kind()) {
      case NOT_FOUND -> throw new HttpFailure(NOT_FOUND, refusal.reason());
      case DECLINED ->
          call.reply(
              INTERNAL_SERVER_ERROR, new ReservationError(refusal.reason(), reservations.left()));
      default -> throw new HttpFailure(BAD_REQUEST, refusal.reason());
    }
  }
}
