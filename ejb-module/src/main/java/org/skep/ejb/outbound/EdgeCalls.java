package org.skep.ejb.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.LeaveCondition;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.Reservation;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.AllResourceStatus;
import org.skep.protocol.orcp.ReservationError;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/** The messages of X.609.2 that the server sends to an edge. */
@ApplicationScoped
public class EdgeCalls {
  @Inject Settings settings;
  @Inject HttpCalls http;

  /** What an edge has granted, and for how long if it sets a limit. */
  public record Granted(Grant grant, Optional<Duration> time) {}

  /** ORCP_RESERVE_NEW. */
  public Granted reserve(
      Edge edge,
      Reservation reservation,
      Optional<Secret> priorityKey,
      Optional<Secret> overlayKey,
      Instant now)
      throws EdgeFailure {
    ReservationOrder order =
        new ReservationOrder(
            reservation.subject().map(s -> s.indexUrl(edge.serverUrl()).toString()).orElse(null),
            edge.id(),
            overlayKey.map(key -> new ContentAuth(ContentAuth.Closed.KEY, key)).orElse(null),
            reservation.requester().peer().orElse(null),
            ActionType.valueOf(reservation.actionForEdge().name()),
            null,
            OrcpAmounts.requirement(reservation.terms().demand()),
            OrcpAmounts.leave(reservation.remainingLeave(now)),
            priorityKey.orElse(null),
            null);
    HttpCalls.Answer answer =
        call(edge, "POST", edge.controlUrl(), new ReservationOrder.Request(order));
    ReservationResponse response = read(edge, answer, ReservationResponse.Wrapped.class).response();
    InstanceId instance =
        response.instance().orElseThrow(() -> refused(edge, "granted something without an id"));
    Optional<Grant.Relay> relay =
        Optional.ofNullable(response.address()).map(at -> new Grant.Relay(at.address(), at.port()));
    return new Granted(
        new Grant(edge.id(), instance, Optional.ofNullable(response.link()), relay),
        Optional.ofNullable(response.expires())
            .map(LeaveCondition::durationOf)
            .filter(
                time -> !time.isZero() && time.compareTo(settings.get(Settings.MAX_LEASE)) < 0));
  }

  /** ORCP_RESERVE_UPDATE. */
  public void update(Edge edge, InstanceId instance, Reservation.Terms terms) throws EdgeFailure {
    ReservationUpdate update =
        new ReservationUpdate(
            OrcpAmounts.requirement(terms.demand()), OrcpAmounts.leave(terms.leave()));
    call(edge, "PUT", urlOf(edge, instance), new ReservationUpdate.Request(update));
  }

  /** ORCP_RESERVE_REMOVE. */
  public void release(Edge edge, InstanceId instance) throws EdgeFailure {
    call(edge, "DELETE", urlOf(edge, instance), null);
  }

  /** ORCP_QUERY_STATUS: what the edge has, each with its overlay if it names one. */
  public Map<InstanceId, Optional<OverlayId>> instances(Edge edge) throws EdgeFailure {
    HttpCalls.Answer answer = call(edge, "GET", edge.controlUrl(), null);
    AllResourceStatus all = read(edge, answer, AllResourceStatus.Wrapped.class).all();
    Map<InstanceId, Optional<OverlayId>> listed = new HashMap<>();
    Stream.concat(all.caches().stream(), all.relays().stream())
        .forEach(
            status ->
                status
                    .instance()
                    .ifPresent(id -> listed.put(id, Optional.ofNullable(status.overlayId()))));
    return listed;
  }

  private HttpCalls.Answer call(Edge edge, String method, URI url, @Nullable Object message)
      throws EdgeFailure {
    HttpCalls.Answer answer;
    try {
      answer = http.send(method, url, message, edge.controlToken());
    } catch (IOException e) {
      throw failure(EdgeFailure.Kind.SILENT, edge, "at " + e.getMessage(), Optional.empty());
    }
    if (answer.isSuccess()) {
      return answer;
    }
    EdgeFailure.Kind kind =
        switch (answer.status()) {
          case 401, 403, 502, 503, 504 -> EdgeFailure.Kind.SILENT;
          case 404 -> EdgeFailure.Kind.FORGOTTEN;
          default -> EdgeFailure.Kind.REFUSED;
        };
    ReservationError error = errorIn(answer);
    String reason = requireNonNullElse(error.reason(), "status " + answer.status());
    throw failure(
        kind,
        edge,
        "refused: " + Text.printable(reason),
        Optional.ofNullable(error.left()).map(OrcpAmounts::quantities));
  }

  private static ReservationError errorIn(HttpCalls.Answer answer) {
    try {
      return answer.as(ReservationError.Wrapped.class).error();
    } catch (Refusal unreadable) {
      return new ReservationError(null, null);
    }
  }

  private static <T> T read(Edge edge, HttpCalls.Answer answer, Class<T> type) throws EdgeFailure {
    try {
      return answer.as(type);
    } catch (Refusal unreadable) {
      throw refused(edge, "answered badly: " + unreadable.reason());
    }
  }

  private static EdgeFailure refused(Edge edge, String what) {
    return failure(EdgeFailure.Kind.REFUSED, edge, what, Optional.empty());
  }

  private static EdgeFailure failure(
      EdgeFailure.Kind kind, Edge edge, String what, Optional<Quantities> left) {
    return new EdgeFailure(kind, "edge " + edge.id() + " " + what, left);
  }

  private static URI urlOf(Edge edge, InstanceId instance) {
    String segment = URLEncoder.encode(instance.value(), UTF_8).replace("+", "%20");
    return URI.create(edge.controlUrl() + "/" + segment);
  }
}
