package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.CookieParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.NewCookie;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.access.CallerService;
import org.skep.ejb.access.SessionService;
import org.skep.ejb.identity.Directory;
import org.skep.ejb.identity.Person;
import org.skep.ejb.identity.SingleSignOn;
import org.skep.persistence.access.Caller;
import org.skep.protocol.admin.SessionState;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.web.http.ConsoleCookie;
import org.skep.web.http.Exchange;

/** Signing in to the console, and out. */
@Path("admin/session")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class SessionResource {
  private static final String ATTEMPT = "skep-sign-in";
  private static final String CALLBACK = "admin/session/callback";
  private static final int ATTEMPT_SECONDS = 600;

  @Inject Exchange exchange;
  @Inject SessionService sessions;
  @Inject CallerService callers;
  @Inject Directory directory;
  @Inject SingleSignOn singleSignOn;

  private record Callback(@Nullable String state, @Nullable Secret code) {}

  @GET
  public SessionState state() {
    return stateOf(exchange.caller());
  }

  /** Trades the request's credentials for a cookie. */
  @POST
  public Response open() {
    if (!exchange.hasCredentials()) {
      throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "Authorization: is required to sign in");
    }
    return Response.ok(stateOf(exchange.caller())).cookie(session(exchange.caller())).build();
  }

  @DELETE
  public Response close() {
    exchange.session().ifPresent(sessions::close);
    return Response.ok().cookie(cookie(ConsoleCookie.NAME, "").maxAge(0).build()).build();
  }

  @GET
  @Path("begin")
  public Response begin() {
    Secret attempt = Secret.random();
    return Response.seeOther(singleSignOn.begin(attempt, exchange.url(CALLBACK)))
        // The cookie must be Lax, or the browser would not send it after the provider's redirect.
        .cookie(
            cookie(ATTEMPT, attempt.value())
                .sameSite(NewCookie.SameSite.LAX)
                .maxAge(ATTEMPT_SECONDS)
                .build())
        .build();
  }

  /** The caller is a browser, so a refusal redirects to the console instead of returning JSON. */
  @GET
  @Path("callback")
  public Response callback(@CookieParam(ATTEMPT) @Nullable String attempt) {
    Callback callback = exchange.parameters(Callback.class);
    NewCookie spent = cookie(ATTEMPT, "").maxAge(0).build();
    try {
      if (attempt == null
          || attempt.isEmpty()
          || callback.state() == null
          || callback.code() == null) {
        throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "the sign-in was refused or took too long");
      }
      Person person =
          singleSignOn.finish(
              new Secret(attempt), callback.state(), callback.code(), exchange.url(CALLBACK));
      NewCookie session = session(callers.of(person, exchange.caller().address()));
      return Response.seeOther(exchange.url("console/")).cookie(spent, session).build();
    } catch (Refusal refusal) {
      exchange.noteRefusal(refusal);
      String why = refusal.kind() == Refusal.Kind.FORBIDDEN ? "role" : "provider";
      return Response.seeOther(exchange.url("console/#/?refused=" + why)).cookie(spent).build();
    }
  }

  private SessionState stateOf(Caller caller) {
    return new SessionState(
        caller.name().orElse(null),
        caller.roles().stream().sorted().toList(),
        directory.isConfigured(),
        singleSignOn.isConfigured());
  }

  private NewCookie session(Caller caller) {
    return cookie(ConsoleCookie.NAME, sessions.open(caller).value()).build();
  }

  private NewCookie.AbstractNewCookieBuilder<NewCookie.Builder> cookie(String name, String value) {
    URI admin = exchange.url("admin");
    return new NewCookie.Builder(name)
        .value(value)
        .path(admin.getRawPath())
        .httpOnly(true)
        .secure("https".equals(admin.getScheme()))
        .sameSite(NewCookie.SameSite.STRICT);
  }
}
