package org.skep.omp;

import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.escaped;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;

/** An overlay on the server under test, and the usual messages about it. */
public record TestOverlay(String id) {
  public static final String ALL = "/overlay_networks";
  public static final String INFO = "/overlay_network_information";
  public static final String KEY_HEADER = "Skep-Overlay-Key";

  public static TestOverlay open(Http owner) {
    return create(owner, "{\"owner-id\": \"studio\"}");
  }

  public static TestOverlay expiring(Http owner, int seconds) {
    return create(owner, "{\"owner-id\": \"studio\", \"expires\": %d}".formatted(seconds));
  }

  public static TestOverlay keyed(Http owner, String key) {
    return create(owner, keyedBy(key));
  }

  public static TestOverlay listed(Http owner, String... users) {
    return create(owner, listing(users));
  }

  public static TestOverlay create(Http owner, String element) {
    return of(owner.post(ALL, wrapped(element)));
  }

  public static TestOverlay of(HttpReply created) {
    return new TestOverlay(created.expect(200).at(INFO + "/overlay-network-id").asText());
  }

  public static String keyedBy(String key) {
    return """
        {"owner-id": "studio", "auth": {"closed": "AUTH", "auth-key": "%s"}}"""
        .formatted(key);
  }

  public static String listing(String... users) {
    return """
        {"owner-id": "studio", "auth": {"closed": "YES", "user-id": [%s]}}"""
        .formatted(Arrays.stream(users).map("\"%s\""::formatted).collect(Collectors.joining(",")));
  }

  /** The other peers in the reply to a join or a renewal. */
  public static List<String> peersIn(HttpReply reply) {
    return texts(reply.expect(200).at(INFO + "/peer_list/peers"));
  }

  public String path() {
    return ALL + "/" + id;
  }

  public String peers() {
    return path() + "/peer";
  }

  public String peer(String peerId) {
    return peers() + "/" + escaped(peerId);
  }

  public HttpReply update(Http caller, String element) {
    return caller.put(path(), wrapped(element));
  }

  public HttpReply join(Http caller, String peerId) {
    return caller.post(
        peers(),
        """
        {"peer_information": {"peer_id": "%s", "net_info": {"port": 7001}}}"""
            .formatted(peerId));
  }

  public HttpReply joinAt(Http caller, String peerId, String address) {
    return caller.post(
        peers(),
        """
        {"peer_information": {"peer_id": "%s", "net_info": {"ip-address": "%s", "port": 7001}}}"""
            .formatted(peerId, address));
  }

  public HttpReply joinWithKey(Http caller, String peerId, String key) {
    return caller.post(
        peers(),
        """
        {"peer_information": {"peer_id": "%s", "net_info": {"port": 7001}},
         "auth_info": {"auth-key": "%s"}}"""
            .formatted(peerId, key));
  }

  public HttpReply renew(Http caller, String peerId) {
    return caller.put(
        peer(peerId), "{\"peer_information\": {\"peer_id\": \"%s\"}}".formatted(peerId));
  }

  /** The ids in the peer list that this caller is given. */
  public List<String> members(Http caller) {
    return texts(caller.get(peers()).expect(200).at("/peer_list/peers"));
  }

  /** How many members it has. */
  public long size(Http caller) {
    JsonNode status = caller.get(path()).expect(200).at("/overlay_status");
    return status.get("num-of-seed").asLong() + status.get("num-of-leech").asLong();
  }

  private static String wrapped(String element) {
    return "{\"overlay_network_information\": %s}".formatted(element);
  }
}
