package org.skep.web.orcp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skep.ejb.reservation.ReservationQueryService;
import org.skep.persistence.access.Caller;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.AllResourceStatus;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Exchange;

/** Lists a peer's reservations. */
@Path("oms/peer/{peer}/resources")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class RequesterResource {
  @Inject Exchange exchange;
  @Inject ReservationQueryService queries;

  /** ORCP_QUERY_STATUS_PEER. */
  @GET
  public AllResourceStatus all(@PathParam("peer") PeerId peer) {
    List<ResourceStatus> all = statuses(peer).toList();
    return new AllResourceStatus(
        all.stream().filter(status -> status.action() != ActionType.RELAY).toList(),
        all.stream().filter(status -> status.action() == ActionType.RELAY).toList());
  }

  /** Serves a reservation at the second URL that 9.2.7.2 gives it. */
  @GET
  @Path("{instance}")
  public ResourceStatus one(
      @PathParam("peer") PeerId peer, @PathParam("instance") InstanceId instance) {
    return statuses(peer)
        .filter(status -> status.instance().equals(Optional.of(instance)))
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("reservation", instance));
  }

  private Stream<ResourceStatus> statuses(PeerId peer) {
    Caller caller = exchange.caller();
    return queries.requestedAs(caller, peer).stream().map(view -> OrcpReplies.status(view, caller));
  }
}
