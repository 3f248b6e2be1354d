package org.skep.web.sync;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.util.List;
import org.skep.ejb.overlay.OverlayMember;
import org.skep.ejb.sync.Sync;
import org.skep.ejb.sync.SyncService;
import org.skep.ejb.transaction.Outcome;
import org.skep.persistence.access.Caller;
import org.skep.persistence.overlay.Overlay;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;
import org.skep.web.omp.OmpReplies;

/** One request for all the memberships of a peer process. */
@Path("sync")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class SyncResource {
  @Inject Exchange exchange;
  @EJB SyncService service;

  @POST
  public SyncReply sync() {
    Caller caller = exchange.caller();
    SyncRequest request = exchange.message(SyncRequest.class);
    Sync.Result result = service.sync(caller, SyncRequests.sync(request, caller));
    // The audit trail gets one line for a request, as it does on the other routes.
    result.updates().stream()
        .flatMap(outcome -> outcome.refusal().stream())
        .findFirst()
        .ifPresent(exchange::noteRefusal);
    return new SyncReply(
        result.serverKey(),
        exchange.pamsUrl(request.node().publicKey()).map(URI::toString).orElse(null),
        result.updates().stream().map(SyncResource::result).toList(),
        result.extended().stream()
            .map(member -> member.map(SyncResource::extension).orElse(SyncReply.Extension.LAPSED))
            .toList(),
        result.verdicts().stream()
            .map(verdict -> new SyncReply.Answer(verdict.closed(), verdict.admitted()))
            .toList());
  }

  private static SyncReply.Extension extension(OverlayMember member) {
    return member.closed() ? SyncReply.Extension.CLOSED : SyncReply.Extension.OPEN;
  }

  private static SyncReply.Result result(Outcome<Sync.Updated> outcome) {
    return outcome
        .refusal()
        .map(
            refusal ->
                new SyncReply.Result(
                    null,
                    new SyncReply.Refused(Replies.statusOf(refusal.kind()), refusal.reason())))
        .orElseGet(() -> new SyncReply.Result(accepted(outcome.get()), null));
  }

  private static SyncReply.Accepted accepted(Sync.Updated updated) {
    Overlay overlay = updated.member().overlay();
    return new SyncReply.Accepted(
        Math.toIntExact(overlay.lease().toSeconds()),
        updated.member().mayReport() ? Math.toIntExact(overlay.reportInterval().toSeconds()) : null,
        updated.reported(),
        updated.member().closed(),
        updated.peers().map(OmpReplies::listed).orElse(List.of()),
        updated.sessionKey().orElse(null));
  }
}
