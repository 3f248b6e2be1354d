package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.skep.ejb.outbound.OrcpAmounts;
import org.skep.ejb.reservation.EdgeService;
import org.skep.ejb.reservation.ReservationQueryService;
import org.skep.persistence.access.Caller;
import org.skep.persistence.reservation.Edge;
import org.skep.protocol.admin.EdgeChange;
import org.skep.protocol.admin.EdgeList;
import org.skep.protocol.admin.ReservationList;
import org.skep.protocol.orcp.ResourceType;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Role;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;
import org.skep.web.orcp.ReservationResource;

/** Shows and steers the edges. */
@Path("admin/edges")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class EdgeResource {
  @Inject Exchange exchange;
  @Inject EdgeService edges;
  @Inject ReservationResource orcp;
  @Inject ReservationQueryService reservations;

  @GET
  public EdgeList list() {
    return new EdgeList(edges.list(exchange.caller()).stream().map(EdgeResource::entry).toList());
  }

  @PUT
  @Path("{edge}")
  public Response change(@PathParam("edge") ResourceId edge) {
    EdgeChange change = exchange.message(EdgeChange.class);
    edges.administer(
        exchange.caller(),
        edge,
        Optional.ofNullable(change.level()),
        Optional.ofNullable(change.draining()));
    return Replies.done();
  }

  @GET
  @Path("{edge}/reservations")
  public ReservationList reservations(@PathParam("edge") ResourceId edge) {
    Caller caller = exchange.caller();
    return OneContentResource.list(reservations.onEdge(caller, edge), caller);
  }

  @DELETE
  @Path("{edge}/reservations/{instance}")
  public CompletionStage<Response> release(
      @PathParam("edge") ResourceId edge, @PathParam("instance") InstanceId instance) {
    exchange.caller().require(Role.ADMIN, "releasing a reservation here");
    return orcp.release(edge, instance);
  }

  private static EdgeList.Entry entry(EdgeService.View view) {
    Edge edge = view.edge();
    return new EdgeList.Entry(
        edge.id(),
        edge.kind() == Edge.Kind.RELAY ? ResourceType.RS : ResourceType.CS,
        edge.kind() == Edge.Kind.BOTH,
        edge.owner().label(),
        edge.address(),
        view.site().orElse(null),
        edge.level(),
        edge.isDraining(),
        view.alive(),
        edge.heardAt(),
        OrcpAmounts.capacity(edge.capacity()),
        OrcpAmounts.capacity(view.load().booked()),
        OrcpAmounts.capacity(view.load().used()),
        view.load().reservations(),
        edge.trouble().orElse(null));
  }
}
