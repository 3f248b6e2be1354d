package org.skep.web.orcp;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.skep.ejb.outbound.OrcpAmounts;
import org.skep.ejb.reservation.ReservationView;
import org.skep.persistence.access.Caller;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.LeaveCondition;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.Shortage;
import org.skep.persistence.reservation.Subject;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationError;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ReservationStatus;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Replies;

/** Writes the model as ORCP's elements. */
public final class OrcpReplies {
  private OrcpReplies() {}

  static ReservationResponse granted(ReservationView view) {
    ResourceStatus status = status(view, true);
    return new ReservationResponse(
        status.resourceId(),
        status.virtualPeerId(),
        status.relayInstanceId(),
        status.expires(),
        status.relayAddress(),
        status.link());
  }

  /** A link is as good as a credential, so a viewer is not shown it. */
  public static ResourceStatus status(ReservationView view, Caller caller) {
    return status(view, caller.controls(view.reservation().requester().owner()));
  }

  /** A refusal for want of capacity says what is left (9.1.12). */
  public static Response refusal(Refusal refusal) {
    return refusal instanceof Shortage shortage
        ? Response.serverError()
            .type(MediaType.APPLICATION_JSON_TYPE)
            .entity(new ReservationError(shortage.reason(), OrcpAmounts.capacity(shortage.left())))
            .build()
        : Replies.refusal(refusal);
  }

  private static ResourceStatus status(ReservationView view, boolean withLink) {
    Reservation reservation = view.reservation();
    Grant grant = reservation.grant().orElseThrow();
    boolean relay = reservation.action() == Action.RELAY;
    Requirement booked = OrcpAmounts.requirement(reservation.terms().demand());
    return new ResourceStatus(
        reservation.subject().map(Subject::overlay).orElse(null),
        relay ? null : grant.instance(),
        relay ? grant.instance() : null,
        ActionType.valueOf(reservation.action().name()),
        reservation.requester().peer().orElse(null),
        reservation.timeLeft(view.now()).map(LeaveCondition::minutesOf).orElse(null),
        grant.relay().map(side -> new NetworkAddress(side.host(), side.port())).orElse(null),
        new ReservationStatus(
            booked.storage(),
            reservation.usage().uploaded(),
            reservation.usage().downloaded(),
            booked.uplink(),
            booked.downlink(),
            booked.connections()),
        grant.edge(),
        grant.link().filter(unused -> withLink).orElse(null),
        relay ? null : reservation.isComplete(),
        reservation.state().isServed() ? "ACTIVE" : reservation.state().name(),
        reservation.subject().flatMap(Subject::content).orElse(null),
        view.site().orElse(null));
  }
}
