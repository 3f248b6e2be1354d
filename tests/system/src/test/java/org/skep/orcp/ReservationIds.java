package org.skep.orcp;

import static org.skep.pamp.Pams.body;

import com.fasterxml.jackson.databind.JsonNode;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;

/** A reservation, by its two ids. */
record ReservationIds(String edge, String id) {
  /** From an allocation's reply or a status element. */
  static ReservationIds in(JsonNode element) {
    String field = element.has("relay_instance_id") ? "relay_instance_id" : "virtual_peer_id";
    return new ReservationIds(element.path("resource_id").asText(), element.path(field).asText());
  }

  static ReservationIds of(HttpReply allocation) {
    return in(allocation.expect(200).json());
  }

  String path() {
    return "/oms/resources/" + edge + "/" + id;
  }

  HttpReply update(Http caller, String fields) {
    return caller.put(path(), body("{'reservation_update': {%s}}", fields));
  }

  HttpReply reportUsage(Http caller, String fields) {
    return caller.put(path(), body("{'utilization_status': {%s}}", fields));
  }

  HttpReply reportServed(Http caller, String peer) {
    return caller.put(path(), body("{'overlay_id': 'any', 'peer_id': ['%s']}", peer));
  }
}
