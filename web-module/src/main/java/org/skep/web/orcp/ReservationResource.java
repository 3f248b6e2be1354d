package org.skep.web.orcp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.skep.ejb.content.PeerAdmission;
import org.skep.ejb.outbound.OrcpAmounts;
import org.skep.ejb.reservation.Allocation;
import org.skep.ejb.reservation.AllocationService;
import org.skep.ejb.reservation.EdgeReportService;
import org.skep.ejb.reservation.ReservationHandle;
import org.skep.ejb.reservation.ReservationView;
import org.skep.ejb.reservation.UpdateService;
import org.skep.ejb.transaction.OutboundExecutor;
import org.skep.persistence.access.Caller;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.reservation.Reservation;
import org.skep.protocol.orcp.AdmissionVerdict;
import org.skep.protocol.orcp.ReservationMessage;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.ServedPeers;
import org.skep.protocol.orcp.Utilization;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.web.http.Exchange;
import org.skep.web.http.OwnRefusals;
import org.skep.web.http.Replies;
import org.skep.web.omp.OmpReplies;

/** ORCP's messages about reservations. Those that wait for an edge leave the HTTP thread. */
@Path("oms/resources")
@Produces(MediaType.APPLICATION_JSON)
// This bean cannot be request-scoped, because its refusals are written after that scope has ended.
@ApplicationScoped
public class ReservationResource implements OwnRefusals {
  @Inject Exchange exchange;
  @Inject OutboundExecutor outbound;
  @Inject AllocationService allocations;
  @Inject UpdateService updates;
  @Inject EdgeReportService reports;

  /** ORCP_ALLOCATE_NEW. */
  @POST
  public CompletionStage<Response> allocate() {
    Caller caller = exchange.caller();
    ReservationOrder order = exchange.message(ReservationOrder.Request.class).order();
    Allocation allocation = OrcpRequests.allocation(order, exchange.url(""));
    return outbound.submit(() -> granted(allocations.allocate(caller, allocation)));
  }

  /** ORCP_ALLOCATE_REMOVE. */
  @DELETE
  @Path("{edge}/{instance}")
  public CompletionStage<Response> release(
      @PathParam("edge") ResourceId edge, @PathParam("instance") InstanceId instance) {
    Caller caller = exchange.caller();
    return later(() -> allocations.release(caller, new ReservationHandle(edge, instance)));
  }

  /**
   * A GET without an element is ORCP_REQUEST_PEERLIST from the edge, and ORCP_PROBE_STATUS from
   * anyone else.
   */
  @GET
  @Path("{edge}/{instance}")
  public CompletionStage<Response> get(
      @PathParam("edge") ResourceId edge, @PathParam("instance") InstanceId instance) {
    ReservationHandle handle = new ReservationHandle(edge, instance);
    return byElement(handle, exchange.conditions(ReservationMessage.class))
        .orElseGet(
            () ->
                CompletableFuture.completedFuture(
                    reports
                        .askOrProbe(exchange.caller(), handle)
                        .map(ReservationResource::distant)
                        .orElseGet(Replies::done)));
  }

  /** A PUT without an element is the refresh of 8.1.8.2. */
  @PUT
  @Path("{edge}/{instance}")
  public CompletionStage<Response> put(
      @PathParam("edge") ResourceId edge, @PathParam("instance") InstanceId instance) {
    ReservationHandle handle = new ReservationHandle(edge, instance);
    return byElement(handle, exchange.message(ReservationMessage.class))
        .orElseGet(() -> update(handle, new ReservationUpdate(null, null)));
  }

  @GET
  @Path("{edge}/{instance}/admission")
  public AdmissionVerdict admission(
      @PathParam("edge") ResourceId edge, @PathParam("instance") InstanceId instance) {
    IpAddress address = exchange.conditions(AdmissionVerdict.Query.class).address();
    PeerAdmission.Verdict verdict =
        reports.admission(exchange.caller(), new ReservationHandle(edge, instance), address);
    return new AdmissionVerdict(verdict.closed(), verdict.admitted());
  }

  @Override
  public Response refuse(Refusal refusal) {
    return OrcpReplies.refusal(refusal);
  }

  /** ORCP_REPORT_USAGE, ORCP_REPORT_PEERLIST and ORCP_ALLOCATE_UPDATE, by either method. */
  private Optional<CompletionStage<Response>> byElement(
      ReservationHandle handle, ReservationMessage message) {
    Caller caller = exchange.caller();
    Utilization usage = message.usage();
    ServedPeers served = message.served();
    if (Stream.of(usage, served, message.update()).filter(Objects::nonNull).count() > 1) {
      throw Refusal.invalid(
          "body", "must hold only one of utilization_status, peerlist and reservation_update");
    }
    if (usage != null) {
      reports.reportUsage(caller, handle, OrcpRequests.report(usage));
      return Optional.of(CompletableFuture.completedFuture(Replies.done()));
    }
    if (served != null) {
      return Optional.of(later(() -> reports.reportServed(caller, handle, served.peers())));
    }
    return Optional.ofNullable(message.update()).map(update -> update(handle, update));
  }

  private CompletionStage<Response> update(ReservationHandle handle, ReservationUpdate update) {
    Caller caller = exchange.caller();
    Reservation.Terms changes = OrcpAmounts.terms(update.require(), update.leave());
    return outbound.submit(() -> granted(updates.update(caller, handle, changes)));
  }

  private CompletionStage<Response> later(Runnable work) {
    return outbound.submit(
        () -> {
          work.run();
          return Replies.done();
        });
  }

  private static Response granted(ReservationView view) {
    return Response.ok(OrcpReplies.granted(view)).build();
  }

  private static Response distant(EdgeReportService.DistantPeers distant) {
    return Response.ok(
            new ServedPeers(
                distant.overlay().orElse(null),
                distant.peers().stream().map(Contact::id).toList(),
                distant.peers().stream().map(contact -> OmpReplies.peer(contact, null)).toList()))
        .build();
  }
}
