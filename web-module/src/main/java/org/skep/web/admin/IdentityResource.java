package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.skep.persistence.access.Caller;
import org.skep.protocol.admin.Identity;
import org.skep.web.http.Exchange;

/**
 * Tells any caller which identity the server gives it. A client joins a listed overlay under that
 * name.
 */
@Path("admin/whoami")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class IdentityResource {
  @Inject Exchange exchange;

  @GET
  public Identity identity() {
    Caller caller = exchange.caller();
    return new Identity(
        caller.name().orElse(null),
        caller.roles().stream().sorted().toList(),
        caller.serviceClass().orElse(null));
  }
}
