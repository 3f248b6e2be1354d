package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.skep.ejb.reservation.PreheatService;
import org.skep.ejb.reservation.ReservationQueryService;
import org.skep.ejb.reservation.ReservationView;
import org.skep.ejb.transaction.Errands;
import org.skep.persistence.access.Caller;
import org.skep.protocol.admin.PreheatRequest;
import org.skep.protocol.admin.ReservationList;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.SiteName;
import org.skep.web.http.Exchange;
import org.skep.web.http.OwnRefusals;
import org.skep.web.orcp.OrcpReplies;

/** Where a content is held, and putting it on more edges. */
@Path("admin/contents/{content}/")
@Produces(MediaType.APPLICATION_JSON)
// Its refusals are written after the request scope has ended.
@ApplicationScoped
public class ContentReservationResource implements OwnRefusals {
  @Inject Exchange exchange;
  @Inject Errands errands;
  @Inject PreheatService preheats;
  @Inject ReservationQueryService reservations;

  @POST
  @Path("preheat")
  public CompletionStage<Response> preheat(@PathParam("content") ContentId content) {
    Caller caller = exchange.caller();
    Optional<SiteName> site =
        Optional.of(exchange.message(PreheatRequest.class).site())
            .filter(name -> !name.equals(PreheatRequest.ALL));
    return errands.submit(
        () -> Response.ok(list(preheats.preheat(caller, content, site), caller)).build());
  }

  @GET
  @Path("reservations")
  public ReservationList reservations(@PathParam("content") ContentId content) {
    Caller caller = exchange.caller();
    return list(reservations.ofContent(caller, content), caller);
  }

  @Override
  public Response refuse(Refusal refusal) {
    return OrcpReplies.refusal(refusal);
  }

  static ReservationList list(List<ReservationView> views, Caller caller) {
    return new ReservationList(
        views.stream().map(view -> OrcpReplies.status(view, caller)).toList());
  }
}
