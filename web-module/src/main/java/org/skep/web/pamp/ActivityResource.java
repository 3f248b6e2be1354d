package org.skep.web.pamp;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import org.skep.ejb.activity.ActivityQueryService;
import org.skep.ejb.activity.ActivityService;
import org.skep.ejb.activity.PeerCriteria;
import org.skep.ejb.activity.Report;
import org.skep.persistence.database.PeerKey;
import org.skep.protocol.pamp.PamConfReply;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerQuery;
import org.skep.protocol.pamp.PeerQueryCondition;
import org.skep.protocol.pamp.PeerQueryReply;
import org.skep.protocol.pamp.PeerRegistration;
import org.skep.protocol.pamp.PeerStatusReply;
import org.skep.protocol.pamp.StatusReport;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Exchange;
import org.skep.web.http.OwnRefusals;
import org.skep.web.http.Replies;
import org.skep.web.http.UrlText;
import org.skep.web.omp.Fragments;

/** PAMP's messages about peers (9.2.3 to 9.2.7). The tables spell the path in two ways. */
@Path("pams/{overlay}/{spelling: peers?}")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ActivityResource implements OwnRefusals {
  @Context Request request;
  @Inject Exchange exchange;
  @EJB ActivityService activity;
  @Inject ActivityQueryService queries;

  /** PAMP_PEER_REG. */
  @POST
  public PamConfReply register(@PathParam("overlay") OverlayId overlay) {
    PeerIdentity peer = exchange.message(PeerRegistration.class).peer();
    PeerKey key = new PeerKey(overlay, UrlText.addressable("peer_id", peer.peerId()));
    Duration interval = activity.register(exchange.caller(), key, PampRequests.registration(peer));
    return PamConfReply.toPeer(
        exchange.pamsUrl(key).toString(), Math.toIntExact(interval.toSeconds()));
  }

  /** PAMP_PEER_DEREG. */
  @DELETE
  @Path("{peer}")
  public Response deregister(
      @PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    activity.deregister(exchange.caller(), new PeerKey(overlay, peer));
    return Replies.done();
  }

  /** PAMP_PEER_STATUS_REPORT. */
  @PUT
  @Path("{peer}")
  public Response report(@PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    Report report = PampRequests.report(exchange.message(StatusReport.class).status());
    activity.report(exchange.caller(), new PeerKey(overlay, peer), report);
    return Replies.done();
  }

  /** PAMP_PEER_LIST_QUERY. */
  @GET
  public PeerQueryReply list(@PathParam("overlay") OverlayId overlay) {
    PeerQueryCondition condition = exchange.conditions(PeerQuery.class).condition();
    PeerCriteria.Answer answer =
        queries.peers(exchange.caller(), overlay, PampRequests.criteria(condition));
    return new PeerQueryReply(
        new PeerQueryReply.Peers(
            answer.peers(), Fragments.list(answer.fragments()), condition.range().orElse(null)));
  }

  /** PAMP_PEER_INFO_QUERY. */
  @GET
  @Path("{peer}")
  public PeerStatusReply find(
      @PathParam("overlay") OverlayId overlay, @PathParam("peer") PeerId peer) {
    return PampReplies.peer(queries.peer(exchange.caller(), new PeerKey(overlay, peer)));
  }

  /** Tables 12 and 14 answer a query about something unknown with 409. */
  @Override
  public Response refuse(Refusal refusal) {
    return request.getMethod().equals(HttpMethod.GET)
        ? PampReplies.refusal(refusal, Refusal.Kind.NOT_FOUND, 409)
        : Replies.refusal(refusal);
  }
}
