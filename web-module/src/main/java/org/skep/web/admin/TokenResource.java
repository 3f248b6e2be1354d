package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.skep.ejb.access.TokenService;
import org.skep.persistence.access.Token;
import org.skep.protocol.admin.IssuedToken;
import org.skep.protocol.admin.TokenList;
import org.skep.protocol.admin.TokenRequest;
import org.skep.protocol.admin.TokenSummary;
import org.skep.vocabulary.TokenId;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/** Issues, lists and revokes tokens. */
@Path("admin/tokens")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class TokenResource {
  @Inject Exchange exchange;
  @Inject TokenService tokens;

  @POST
  public IssuedToken create() {
    TokenRequest request = exchange.message(TokenRequest.class);
    TokenService.Issued issued =
        tokens.create(
            exchange.caller(),
            request.name(),
            request.role(),
            Optional.ofNullable(request.serviceClass()));
    Token token = issued.token();
    return new IssuedToken(
        token.id(),
        token.name(),
        token.role(),
        token.createdAt(),
        issued.secret(),
        request.serviceClass());
  }

  @GET
  public TokenList list() {
    return new TokenList(
        tokens.list(exchange.caller()).stream()
            .map(
                t ->
                    new TokenSummary(
                        t.id(), t.name(), t.role(), t.createdAt(), t.serviceClass().orElse(null)))
            .toList());
  }

  @DELETE
  @Path("{token}")
  public Response revoke(@PathParam("token") TokenId token) {
    tokens.revoke(exchange.caller(), token);
    return Replies.done();
  }
}
