package org.skep.ejb.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jose4j.jwt.JwtClaims;
import org.skep.ejb.outbound.ProviderCalls;
import org.skep.ejb.settings.IdentitySettings;
import org.skep.ejb.settings.Settings;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** OpenID Connect's authorization code flow, with PKCE, for signing in to the console. */
@ApplicationScoped
public class SingleSignOn {
  @Inject Settings settings;
  @Inject ProviderCalls calls;
  @Inject ProviderTokens tokens;

  public boolean isConfigured() {
    return settings.get(IdentitySettings.OIDC_CLIENT).isPresent()
        && settings.get(IdentitySettings.JWT_ISSUER).isPresent();
  }

  /**
   * Returns the provider's URL to which the browser should be redirected.
   *
   * @param attempt a secret that only this browser keeps; state, nonce and verifier derive from it
   */
  public URI begin(Secret attempt, URI callback) {
    String endpoint = endpoints().authorization();
    String query =
        ProviderCalls.form(
            Map.of(
                "response_type", "code",
                "client_id", client(),
                "redirect_uri", callback.toString(),
                "scope", String.join(" ", settings.get(IdentitySettings.OIDC_SCOPES)),
                "state", derive("state", attempt),
                "nonce", derive("nonce", attempt),
                "code_challenge", digest(derive("verifier", attempt)),
                "code_challenge_method", "S256"));
    return URI.create(endpoint + (endpoint.contains("?") ? "&" : "?") + query);
  }

  public Person finish(Secret attempt, String state, Secret code, URI callback) {
    if (!derive("state", attempt).equals(state)) {
      throw refused("state: this browser did not begin that sign-in");
    }
    Map<String, String> fields = new HashMap<>();
    fields.put("grant_type", "authorization_code");
    fields.put("code", code.value());
    fields.put("redirect_uri", callback.toString());
    fields.put("client_id", client());
    fields.put("code_verifier", derive("verifier", attempt));
    settings
        .get(IdentitySettings.OIDC_SECRET)
        .ifPresent(s -> fields.put("client_secret", s.value()));
    try {
      JwtClaims claims =
          tokens.claims(calls.idToken(URI.create(endpoints().token()), fields), List.of(client()));
      if (!derive("nonce", attempt).equals(claims.getClaimValueAsString("nonce"))) {
        throw refused("nonce: the provider's token is not for this sign-in");
      }
      return tokens.personIn(claims);
    } catch (IOException e) {
      throw refused("the identity provider did not confirm the sign-in: " + e.getMessage());
    }
  }

  private ProviderCalls.Endpoints endpoints() {
    if (!isConfigured()) {
      throw new Refusal(Refusal.Kind.SWITCHED_OFF, "this server has no single sign-on");
    }
    try {
      return calls.discover(settings.get(IdentitySettings.JWT_ISSUER).orElseThrow());
    } catch (IOException e) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "the identity provider is not available");
    }
  }

  private String client() {
    return settings.get(IdentitySettings.OIDC_CLIENT).orElse("");
  }

  private static String derive(String purpose, Secret attempt) {
    return digest(purpose + ":" + attempt.value());
  }

  private static String digest(String text) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(Digests.sha256().digest(text.getBytes(UTF_8)));
  }

  private static Refusal refused(String reason) {
    return new Refusal(Refusal.Kind.UNAUTHENTICATED, reason);
  }
}
