package org.skep.pamp;

import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.omp.TestOverlay;

/**
 * An overlay as the activity service knows it. JSON is given with single quotes, for legibility.
 */
public record Pams(String id) {
  static final String ALL = "/pams/";

  /** An overlay of this server, with activity reports enabled. */
  public static Pams local(Http owner) {
    return local(owner, "");
  }

  /** Likewise, with more fields of the overlay element. */
  public static Pams local(Http owner, String fields) {
    String element = "{'owner-id': 'studio', 'pam_conf': {'pam_enabled': true}, %s}";
    return new Pams(TestOverlay.create(owner, body(element, fields)).id());
  }

  /** An overlay of some other overlay server. */
  static Pams foreign(Http owner) {
    Pams pams = new Pams(unique("foreign"));
    pams.register(owner, "FILE").expect(200);
    return pams;
  }

  public static String body(String template, Object... values) {
    return template.formatted(values).replace('\'', '"');
  }

  public TestOverlay overlay() {
    return new TestOverlay(id);
  }

  public TestPeer peer(Http caller, String peerId) {
    return new TestPeer(this, peerId, caller);
  }

  String path() {
    return ALL + id;
  }

  String peers() {
    return path() + "/peer";
  }

  HttpReply register(Http caller, String contentType) {
    String element = "{'overlay_network_id': '%s', 'content_type': '%s'}";
    return caller.post(
        ALL, body("{'overlay_network_information': %s}", body(element, id, contentType)));
  }

  HttpReply query(Http caller, String condition) {
    return caller.get(peers(), body("{'peer_query_condition': {%s}}", condition));
  }

  List<String> matching(Http caller, String condition) {
    return texts(query(caller, condition).expect(200).at("/peer_list/peers"));
  }

  JsonNode totals(Http caller) {
    return caller.get(path()).expect(200).json();
  }
}
