package org.skep.web.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.ext.Provider;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.ejb.audit.AuditService;
import org.skep.persistence.access.Caller;
import org.skep.protocol.Reasoned;
import org.skep.vocabulary.Refusal;

/**
 * Records refusals for lack of rights or capacity in the audit trail. Refusals of bad input are not
 * recorded.
 */
@Provider
@ApplicationScoped
public class RefusalTrail implements ContainerResponseFilter {
  /** The request attribute that holds its sender, as far as that is known. */
  static final String CALLER = Caller.class.getName();

  private static final Set<Integer> NOTED = Set.of(401, 403, 407, 429, 500);
  private static final Logger LOG = Logger.getLogger(RefusalTrail.class.getName());

  @Inject AuditService audit;

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext reply) {
    if (NOTED.contains(reply.getStatus())
        && request.getProperty(CALLER) instanceof Caller caller
        && reply.getEntity() instanceof Reasoned refusal
        && !Faults.OWN_FAULT.equals(refusal.reason())) {
      String path = "/" + request.getUriInfo().getPath(false);
      note(caller, request.getMethod() + " " + path, String.valueOf(refusal.reason()));
    }
  }

  /** Records a refusal that a servlet or a filter has made. */
  public void note(HttpServletRequest request, Refusal refusal) {
    if (NOTED.contains(Replies.statusOf(refusal.kind()))
        && request.getAttribute(CALLER) instanceof Caller caller) {
      note(
          caller,
          request.getMethod()
              + " "
              + request.getServletPath()
              + requireNonNullElse(request.getPathInfo(), ""),
          refusal.reason());
    }
  }

  /** The refusal must reach its caller even if it cannot be noted. */
  private void note(Caller caller, String request, String reason) {
    try {
      audit.refused(caller, request, reason);
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "A refusal is missing from the audit trail: {0}", e.toString());
    }
  }
}
