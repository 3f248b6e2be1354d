package org.skep.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.TestNames.unique;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.SoftAssertions;
import org.skep.access.RouteTable.Row;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Routes;
import org.skep.ocmp.Entry;
import org.skep.orcp.FakeReservation;
import org.skep.pamp.Pams;
import org.skep.vocabulary.Role;

/** Calls every route as two strangers, on a publisher's things, and holds it to the table. */
public final class RouteWalk {
  private final URI base;
  private final Http admin;
  private final Map<String, String> names = new HashMap<>();

  private record Stranger(String name, Optional<String> token, String address) {}

  public RouteWalk(URI base, String adminToken) {
    this.base = base;
    this.admin = Http.to(base).bearer(adminToken);
  }

  public void check() {
    assertThat(RouteTable.rows().stream().map(Row::route).distinct())
        .as("the routes in the table")
        .containsExactlyInAnyOrderElementsOf(Routes.declared());
    String name = unique("peer");
    Stranger peer = new Stranger(name, Optional.of(token(name, Role.PEER)), "127.0.9.2");
    Stranger anonymous = new Stranger(unique("nobody"), Optional.empty(), "127.0.9.1");
    SoftAssertions softly = new SoftAssertions();
    try (FakeReservation booking = furnish()) {
      names.put("edge", booking.edge());
      names.put("edge-url", booking.edgeUrl());
      names.put("instance", booking.instance());
      for (Row row : RouteTable.rows()) {
        softly
            .assertThat(call(row, anonymous))
            .as("%s, anonymously", row.route())
            .startsWith(row.anonymous() + " ");
        softly
            .assertThat(call(row, peer))
            .as("%s, as a peer", row.route())
            .startsWith(row.peer() + " ");
      }
      softly.assertAll();
    }
  }

  /** Makes one of everything, with a message of each protocol. */
  private FakeReservation furnish() {
    String name = unique("owner");
    HttpReply issued = issue(name, Role.PUBLISHER);
    Http owner = Http.to(base).bearer(issued.at("/token").asText());
    Pams pams = Pams.local(owner, "'expires': 600");
    pams.peer(owner, name).joined().registered().reports("'left': 0");
    Entry entry = TestTorrent.entryOn(pams.overlay());
    HttpReply receipt = entry.post(owner).expect(200);
    names.put("token", issued.at("/id").asText());
    names.put("peer", name);
    names.put("overlay", pams.id());
    names.put("field", "overlay-id");
    names.put("value", pams.id());
    names.put("entry", Entry.file().body());
    names.put("content", receipt.at("/content-id").asText());
    names.put("hash", receipt.at("/info-hash").asText().replaceAll("..", "%$0"));
    names.put("index-url", base + "/ixs/" + names.get("content"));
    HttpReply hybrid = owner.post("/homs", fill(RouteTable.HYBRID, name)).expect(200);
    names.put("hybrid", hybrid.at("/overlay/overlay-id").asText());
    owner.post("/peer", fill(RouteTable.HYBRID_JOIN, name)).expect(200);
    Http edge = Http.to(base).bearer(token(unique("edge"), Role.EDGE));
    return new FakeReservation(admin, edge, owner, name, names.get("index-url"));
  }

  /** The status, a space, and what came with it. */
  private String call(Row row, Stranger caller) {
    if (row.target().equals("/signal")) {
      return upgrade(caller);
    }
    Http http = Http.to(base).from(caller.address());
    String me = caller.name() + (row.target().startsWith("/homp-2023") ? "-early" : "");
    String target =
        row.target()
            .replace("hybrid-overlays/{overlay}", "hybrid-overlays/{hybrid}")
            .replace("/*", "/")
            .replace("{client}", "-ZZ0100-000" + caller.address());
    byte[] body = row.body().isEmpty() ? null : fill(row.body(), me).getBytes(UTF_8);
    HttpReply reply =
        caller.token().map(http::bearer).orElse(http).send(row.method(), fill(target, me), body);
    // A tracker refuses with 200.
    return (reply.text().contains("failure reason") ? "refused" : reply.status())
        + " "
        + reply.text();
  }

  private String upgrade(Stranger caller) {
    WebSocket.Builder socket = HttpClient.newHttpClient().newWebSocketBuilder();
    caller.token().ifPresent(token -> socket.header("Authorization", "Bearer " + token));
    return socket
        .buildAsync(
            URI.create("ws://" + base.getAuthority() + "/signal"), new WebSocket.Listener() {})
        .thenAccept(WebSocket::abort)
        .handle((opened, failure) -> failure == null ? "101 " : failure.toString())
        .join();
  }

  private String fill(String template, String me) {
    String text = template.replace('\'', '"').replace("{me}", me);
    for (var name : names.entrySet()) {
      text = text.replace("{" + name.getKey() + "}", name.getValue());
    }
    assertThat(text).as("every name is known").doesNotContainPattern("\\{[a-z-]+}");
    return text;
  }

  private String token(String name, Role role) {
    return issue(name, role).at("/token").asText();
  }

  private HttpReply issue(String name, Role role) {
    HttpReply reply = admin.post("/admin/tokens", Map.of("name", name, "role", role.toString()));
    assertThat(reply.status()).as(reply.text()).isIn(200, 201);
    return reply;
  }
}
