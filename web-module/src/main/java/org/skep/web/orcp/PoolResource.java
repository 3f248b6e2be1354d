package org.skep.web.orcp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.skep.ejb.outbound.OrcpAmounts;
import org.skep.ejb.reservation.EdgeReportService;
import org.skep.ejb.reservation.EdgeService;
import org.skep.persistence.reservation.LeaveCondition;
import org.skep.persistence.reservation.Usage;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.protocol.orcp.RegistrationUpdate;
import org.skep.protocol.orcp.ResourceRegistration;
import org.skep.protocol.sync.EdgeCheckIn;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Text;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/** ORCP's messages about registrations (9.2.1 to 9.2.3). */
@Path("oms/resource-pool")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class PoolResource {
  @Inject Exchange exchange;
  @Inject EdgeService edges;
  @Inject EdgeReportService reports;

  /** ORCP_REGISTER_NEW. */
  @POST
  public RegistrationResponse register() {
    ResourceRegistration request =
        exchange.message(ResourceRegistration.Request.class).registration();
    EdgeService.Registered registered =
        edges.register(
            exchange.caller(),
            OrcpRequests.offer(request, exchange.caller(), exchange.baseAsCalled()),
            Optional.ofNullable(request.expires()).map(LeaveCondition::durationOf),
            Optional.ofNullable(request.resourceId()));
    return new RegistrationResponse(
        registered.id(),
        LeaveCondition.minutesOf(registered.expires()),
        registered.keepAlive().toSeconds(),
        registered.usage().toSeconds(),
        registered.peerList().toSeconds());
  }

  /** ORCP_REGISTER_UPDATE. */
  @PUT
  @Path("{edge}")
  public Response update(@PathParam("edge") ResourceId edge) {
    RegistrationUpdate update = exchange.message(RegistrationUpdate.Request.class).update();
    edges.update(
        exchange.caller(),
        edge,
        Optional.ofNullable(update.type()).map(OrcpRequests::kind),
        Optional.ofNullable(update.expires()).map(LeaveCondition::durationOf),
        OrcpAmounts.quantities(update.capacity()),
        Boolean.TRUE.equals(update.diskFull()));
    return Replies.done();
  }

  /** ORCP_REGISTER_REMOVE. */
  @DELETE
  @Path("{edge}")
  public Response deregister(@PathParam("edge") ResourceId edge) {
    edges.deregister(exchange.caller(), edge);
    return Replies.done();
  }

  /** An extension: ORCP_REPORT_USAGE for many reservations at once. */
  @POST
  @Path("{edge}/check-in")
  public EdgeCheckIn.Reply checkIn(@PathParam("edge") ResourceId edge) {
    Map<InstanceId, Usage.Report> usage = new HashMap<>();
    for (EdgeCheckIn.Report report : exchange.message(EdgeCheckIn.class).reports()) {
      if (usage.put(report.instance(), OrcpRequests.report(report.usage())) != null) {
        throw Refusal.invalid("reports", "name %s twice".formatted(Text.quote(report.instance())));
      }
    }
    EdgeReportService.CheckedIn checkedIn = reports.checkIn(exchange.caller(), edge, usage);
    return new EdgeCheckIn.Reply(checkedIn.unknown(), checkedIn.inDemand());
  }
}
