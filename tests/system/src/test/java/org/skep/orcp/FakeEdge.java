package org.skep.orcp;

import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;

/**
 * A third party's cache or relay server, on loopback. It knows the Recommendation's messages and
 * none of Skep's extensions, moves no bytes, and fails on demand.
 */
final class FakeEdge implements AutoCloseable {
  /** How it treats the server's calls. */
  enum Behaviour {
    WILLING,
    /** Answers 500 to all but a query. */
    REFUSING,
    /** Does what a POST or a PUT asks, and never says so. */
    HANGING,
    /** Hangs up on every call. */
    DEAD
  }

  private final Map<String, JsonNode> instances = new ConcurrentHashMap<>();
  private final FakeServer server = new FakeServer(this::answer);
  private final Http token;
  private volatile Behaviour behaviour = Behaviour.WILLING;
  private volatile Consumer<String> beforeGranting = instance -> {};
  private String id = "";

  FakeEdge(Http token) {
    this.token = token;
  }

  /** Registers at an address, which gives its site, with these further fields. */
  HttpReply register(String type, String address, String fields) {
    String element =
        "{'type': '%s', 'cs_url': '%s/', 'address': {'address': '%s', 'port': 6881}, %s}";
    return registerAs(body(element, type, url(), address, fields));
  }

  HttpReply registerAs(String element) {
    HttpReply reply =
        token.post("/oms/resource-pool/", body("{'resource_registration': %s}", element));
    id = reply.expect(200).at("/resource_id").asText();
    return reply;
  }

  String id() {
    return id;
  }

  /** Its own credentials at the server. */
  Http token() {
    return token;
  }

  String url() {
    return server.url() + "/resources";
  }

  int port() {
    return server.port();
  }

  String registration() {
    return "/oms/resource-pool/" + id;
  }

  FakeEdge become(Behaviour changed) {
    behaviour = changed;
    return this;
  }

  void beforeGranting(Consumer<String> action) {
    beforeGranting = action;
  }

  void forget(String instance) {
    instances.remove(instance);
  }

  /** Has an instance that the server never asked for. */
  void invent(String instance) {
    instances.put(instance, json("{}"));
  }

  Set<String> instances() {
    return Set.copyOf(instances.keySet());
  }

  /** The element of the RESERVE_NEW that made an instance. */
  JsonNode orderOf(String instance) {
    return instances.get(instance);
  }

  List<FakeServer.Call> calls(String method) {
    return server.calls().stream().filter(call -> call.method().equals(method)).toList();
  }

  @Override
  public void close() {
    server.close();
  }

  private FakeServer.Answer answer(FakeServer.Call call) {
    Behaviour now = behaviour;
    if (now == Behaviour.DEAD) {
      return FakeServer.Answer.HANG_UP;
    }
    if (call.method().equals("GET")) {
      return status();
    }
    if (now == Behaviour.REFUSING) {
      return new FakeServer.Answer(
          500, "{'reason': 'the disk is failing', 'resource_capa': {'max_storage_size': 3}}");
    }
    String instance = call.path().substring(call.path().lastIndexOf('/') + 1);
    FakeServer.Answer answer =
        switch (call.method()) {
          case "POST" -> grant(call.json().path("overlay_resource_reservation"));
          case "PUT" -> found(instances.containsKey(instance));
          default -> found(instances.remove(instance) != null);
        };
    return now == Behaviour.HANGING && !call.method().equals("DELETE")
        ? FakeServer.Answer.NEVER
        : answer;
  }

  private FakeServer.Answer grant(JsonNode order) {
    String instance = unique("instance");
    beforeGranting.accept(instance);
    instances.put(instance, order);
    String reply =
        switch (order.path("action_type").asText()) {
          case "RELAY" ->
              "{'relay_instance_id': '%s', 'address': {'address': '127.0.0.1', 'port': 4100}}";
          case "PEER" -> "{'virtual_peer_id': '%s'}";
          default -> "{'virtual_peer_id': '%1$s', 'link': 'http://127.0.0.1/links/%1$s'}";
        };
    return new FakeServer.Answer(200, reply.formatted(instance));
  }

  /** Like many a simple server, it leaves out a list that would be empty. */
  private FakeServer.Answer status() {
    List<String> lists = new ArrayList<>();
    Map.copyOf(instances).entrySet().stream()
        .collect(
            Collectors.groupingBy(
                each -> each.getValue().path("action_type").asText().equals("RELAY"),
                Collectors.mapping(Map.Entry::getKey, Collectors.toList())))
        .forEach(
            (relay, ids) -> {
              String item = relay ? "{'relay_instance_id': '%s'}" : "{'virtual_peer_id': '%s'}";
              List<String> items = ids.stream().map(item::formatted).toList();
              lists.add("'list_%s_status': %s".formatted(relay ? "RS" : "CS", items));
            });
    return new FakeServer.Answer(200, "{" + String.join(", ", lists) + "}");
  }

  private static FakeServer.Answer found(boolean known) {
    return new FakeServer.Answer(known ? 200 : 404, "");
  }
}
