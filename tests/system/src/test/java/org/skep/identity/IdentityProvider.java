package org.skep.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;
import org.skep.vocabulary.Digests;

/** An OpenID Connect provider on loopback. */
public final class IdentityProvider implements AutoCloseable {
  private final HttpServer server;
  private volatile RsaJsonWebKey key;

  public IdentityProvider() throws IOException {
    rotate();
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    serve(
        "/keys",
        exchange ->
            reply(
                exchange,
                new JsonWebKeySet(key).toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY)));
    server.start();
  }

  public String issuer() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Points the server at this provider. */
  public void configure(BiConsumer<String, String> setting) {
    setting.accept("mp.jwt.verify.issuer", issuer());
    setting.accept("mp.jwt.verify.publickey.location", issuer() + "/keys");
  }

  public void serve(String path, HttpHandler handler) {
    server.createContext(path, handler);
  }

  /** Signs every browser in at once, as Ada in the group. It checks the PKCE verifier. */
  public void signInAs(String client, String group) {
    AtomicReference<Map<String, String>> asked = new AtomicReference<>();
    serve(
        "/.well-known/openid-configuration",
        exchange ->
            reply(
                exchange,
                "{\"authorization_endpoint\": \"%s/in\", \"token_endpoint\": \"%1$s/token\"}"
                    .formatted(issuer())));
    serve(
        "/in",
        exchange -> {
          asked.set(fields(exchange.getRequestURI().getRawQuery()));
          exchange
              .getResponseHeaders()
              .set(
                  "Location",
                  asked.get().get("redirect_uri") + "?code=c0de&state=" + asked.get().get("state"));
          exchange.sendResponseHeaders(302, -1);
          exchange.close();
        });
    serve(
        "/token",
        exchange -> {
          Map<String, String> form =
              fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          byte[] challenge = Digests.sha256().digest(form.get("code_verifier").getBytes(UTF_8));
          assertThat(Base64.getUrlDecoder().decode(asked.get().get("code_challenge")))
              .isEqualTo(challenge);
          String token =
              token(
                  claims -> {
                    claims.setAudience(client);
                    claims.setClaim("nonce", asked.get().get("nonce"));
                    claims.setStringListClaim("groups", group);
                  });
          reply(exchange, "{\"id_token\": \"" + token + "\"}");
        });
  }

  private static Map<String, String> fields(String encoded) {
    return Stream.of(encoded.split("&"))
        .map(field -> field.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  /** Withdraws its key, and publishes a new one. */
  public void rotate() {
    try {
      RsaJsonWebKey next = RsaJwkGenerator.generateJwk(2048);
      next.setKeyId(UUID.randomUUID().toString());
      key = next;
    } catch (JoseException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A good token for Ada, after a change to its claims. */
  public String token(Consumer<JwtClaims> change) {
    JwtClaims claims = new JwtClaims();
    claims.setIssuer(issuer());
    claims.setAudience("skep");
    claims.setSubject("0042");
    claims.setClaim("preferred_username", "ada");
    claims.setExpirationTimeMinutesInTheFuture(10);
    change.accept(claims);
    JsonWebSignature signed = new JsonWebSignature();
    signed.setPayload(claims.toJson());
    signed.setAlgorithmHeaderValue("RS256");
    signed.setKeyIdHeaderValue(key.getKeyId());
    signed.setKey(key.getPrivateKey());
    try {
      return signed.getCompactSerialization();
    } catch (JoseException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void reply(HttpExchange exchange, String json) throws IOException {
    byte[] body = json.getBytes(UTF_8);
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
