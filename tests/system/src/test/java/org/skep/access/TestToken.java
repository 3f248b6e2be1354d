package org.skep.access;

import org.skep.harness.Http;
import org.skep.harness.HttpReply;

/** A token that a test has issued in order to look at it or revoke it. */
public record TestToken(String id, String secret) {
  static final String ALL = "/admin/tokens";

  public static TestToken issue(Http admin, String name, String role) {
    HttpReply reply = request(admin, name, role).expect(200);
    return new TestToken(reply.at("/id").asText(), reply.at("/token").asText());
  }

  static HttpReply request(Http caller, String name, String role) {
    return caller.post(ALL, "{\"name\": \"%s\", \"role\": \"%s\"}".formatted(name, role));
  }

  public Http on(Http caller) {
    return caller.bearer(secret);
  }

  public String path() {
    return ALL + "/" + id;
  }
}
