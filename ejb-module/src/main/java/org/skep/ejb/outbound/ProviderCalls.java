package org.skep.ejb.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Secret;

/** Calls to the identity provider that an operator has named. */
@ApplicationScoped
public class ProviderCalls {
  @Inject HttpCalls http;

  /** Where a provider signs browsers in, and where it trades codes for tokens. */
  public record Endpoints(
      @JsonProperty("authorization_endpoint") String authorization,
      @JsonProperty("token_endpoint") String token) {}

  private record Tokens(@JsonProperty("id_token") Secret idToken) {}

  public String text(URI url) throws IOException {
    return call("GET", url, null).text();
  }

  public Endpoints discover(String issuer) throws IOException {
    URI url = URI.create(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration");
    return call("GET", url, null).as(Endpoints.class);
  }

  public Secret idToken(URI endpoint, Map<String, String> fields) throws IOException {
    return call("POST", endpoint, new HttpCalls.Form(new Secret(form(fields))))
        .as(Tokens.class)
        .idToken();
  }

  public static String form(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(Collectors.joining("&"));
  }

  private HttpCalls.Answer call(String method, URI url, HttpCalls.@Nullable Form form)
      throws IOException {
    HttpCalls.Answer answer = http.send(method, url, form, Optional.empty());
    if (!answer.isSuccess()) {
      throw new IOException(url.getHost() + " answered with status " + answer.status());
    }
    return answer;
  }
}
