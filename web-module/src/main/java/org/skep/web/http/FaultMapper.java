package org.skep.web.http;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.vocabulary.Refusal;

/** Turns every exception of a resource into a reply. */
@Provider
public class FaultMapper implements ExceptionMapper<Throwable> {
  private static final Logger LOG = Logger.getLogger(FaultMapper.class.getName());

  @Context UriInfo route;

  @Override
  public Response toResponse(Throwable thrown) {
    Optional<Refusal> refusal = Faults.refusalIn(thrown);
    if (refusal.isPresent()) {
      List<Object> resources = route.getMatchedResources();
      return !resources.isEmpty() && resources.get(0) instanceof OwnRefusals resource
          ? resource.refuse(refusal.get())
          : Replies.refusal(refusal.get());
    }
    if (thrown instanceof WebApplicationException routing) {
      Response reply = routing.getResponse();
      String reason = reply.getStatusInfo().getReasonPhrase().toLowerCase(Locale.ROOT);
      return Replies.failure(reply.getStatus(), "route: " + reason)
          .header(HttpHeaders.ALLOW, reply.getHeaderString(HttpHeaders.ALLOW))
          .build();
    }
    LOG.log(Level.SEVERE, "A request failed", thrown);
    return Replies.failure(500, Faults.OWN_FAULT).build();
  }
}
