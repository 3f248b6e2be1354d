package org.skep.homp;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.wire.ReplyChecks;

/** A hybrid overlay on the server. JSON is written with single quotes here. */
public record Hybrid(String base, String id) {
  static final String EARLY = "/homp-2023";
  private static final String BASICS =
      "'title': 'hive', 'type': 'core', 'sub-type': 'tree', 'owner-id': 'queen',"
          + " 'heartbeat-interval': 10, 'heartbeat-timeout': 40";

  static String json(String format, Object... values) {
    return format.formatted(values).replace('\'', '"');
  }

  static HttpReply create(Http caller, String base, String more) {
    return caller.post(base + "/homs", json("{'overlay': {%s, %s}}", BASICS, more));
  }

  static Hybrid of(Http caller, String base, String more) {
    return new Hybrid(
        base, create(caller, base, more).expect(200).at("/overlay/overlay-id").asText());
  }

  public static Hybrid open(Http caller) {
    return of(caller, "", "'auth': {'type': 'open', 'admin_key': 'royal'}");
  }

  static Hybrid keyed(Http caller, String base) {
    return of(
        caller, base, "'auth': {'type': 'closed', 'admin_key': 'royal', 'access_key': 'wax'}");
  }

  /** A message about a peer, whose password is its id unless the fields say otherwise. */
  String message(String overlayFields, String peer, String peerFields) {
    String auth = peerFields.contains("'auth'") ? "" : "'auth': {'password': 'pw-" + peer + "'},";
    return json(
        "{'overlay': {'overlay-id': '%s', %s}, 'peer': {'peer-id': '%s', 'address': 'ws://relay', %s %s}}",
        id, overlayFields, peer, auth, peerFields);
  }

  public HttpReply join(Http caller, String peer) {
    return caller.post(base + "/peer", message("", peer, ""));
  }

  HttpReply joinWithKey(Http caller, String peer, String key) {
    return caller.post(base + "/peer", message("'auth': {'access_key': '" + key + "'}", peer, ""));
  }

  HttpReply recover(Http caller, String peer) {
    return caller.post(base + "/peer?recovery=true", message("", peer, ""));
  }

  HttpReply refresh(Http caller, String peer) {
    return caller.put(base + "/peer", message("", peer, ""));
  }

  HttpReply leave(Http caller, String peer) {
    return caller.delete(base + "/peer", message("", peer, ""));
  }

  public HttpReply report(Http caller, String peer, Collection<String> primary) {
    return caller.post(
        base + "/peer/report",
        json(
            "{'overlay': {'overlay-id': '%s'}, 'peer': {'peer-id': '%s', 'auth': {'password': 'pw-%2$s'}},"
                + " 'status': {'num_primary': %d, 'costmap': {'primary': [%s]}}}",
            id,
            peer,
            primary.size(),
            primary.stream().map(p -> "'" + p + "'").collect(Collectors.joining(","))));
  }

  public HttpReply modify(Http caller, String key, String fields) {
    return caller.put(base + "/homs", owned(key, "", fields));
  }

  String owned(String key, String authFields, String fields) {
    return json(
        "{'overlay': {'overlay-id': '%s', 'owner-id': 'queen', 'auth': {'type': '', 'admin_key': '%s', %s}, %s}}",
        id, key, authFields, fields);
  }

  HttpReply query(Http caller) {
    return caller.get(base + "/homs?overlay-id=" + id).expect(200);
  }

  JsonNode graph(Http caller) {
    return caller.get("/admin/hybrid-overlays/" + id + "/graph").expect(200).json();
  }

  static List<String> entries(HttpReply joined) {
    return ReplyChecks.texts(joined.expect(200).at("/overlay/status/peer_info_list"), "peer-id");
  }
}
