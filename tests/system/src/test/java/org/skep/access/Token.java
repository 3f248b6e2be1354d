package org.skep.access;

import org.skep.harness.Http;
import org.skep.harness.Reply;

/** A token that a test has issued in order to look at it or revoke it. */
public record Token(String id, String secret) {
  static final String ALL = "/admin/tokens";

  public static Token issue(Http admin, String name, String role) {
    Reply reply = request(admin, name, role).expect(200);
    return new Token(reply.at("/id").asText(), reply.at("/token").asText());
  }

  static Reply request(Http caller, String name, String role) {
    return caller.post(ALL, "{\"name\": \"%s\", \"role\": \"%s\"}".formatted(name, role));
  }

  public Http on(Http caller) {
    return caller.bearer(secret);
  }

  public String path() {
    return ALL + "/" + id;
  }
}
