package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.escaped;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.omp.TestOverlay;

/** A peer that speaks OMP and PAMP. The steps that return the peer expect to succeed. */
public record TestPeer(Pams pams, String id, Http http) {
  static final String DYNAMIC = "/peer_status/dynamic_status";

  public TestPeer joined() {
    pams.overlay().join(http, id).expect(200);
    return this;
  }

  public TestPeer registered() {
    register("").expect(200);
    return this;
  }

  /** Reports these fields of the dynamic status. */
  public TestPeer reports(String fields) {
    report(fields).expect(200);
    return this;
  }

  /** Reports these fields of the static status. */
  public TestPeer offers(String fields) {
    http.put(path(), body("{'peer_status': {'static_status': {%s}}}", fields)).expect(200);
    return this;
  }

  public TestPeer holds(long first, long last) {
    return reports(range(first, last));
  }

  public HttpReply renew() {
    return pams.overlay().renew(http, id).expect(200);
  }

  /** Renews, and gives the peers in the reply. */
  public List<String> given() {
    return TestOverlay.peersIn(renew());
  }

  /** Renews, and gives the fragments that the reply says to fetch first. */
  List<Long> advised() {
    return numbers(renew().at(TestOverlay.INFO + "/peer_list/fragment_list/fragment"));
  }

  public void leave() {
    http.delete(pams.overlay().peer(id)).expect(200);
  }

  String path() {
    return pams.peers() + "/" + escaped(id);
  }

  HttpReply register(String moreFields) {
    return http.post(
        pams.peers(), body("{'peer_information': {'peer_id': '%s', %s}}", id, moreFields));
  }

  HttpReply report(String fields) {
    return http.put(path(), body("{'peer_status': {'dynamic_status': {%s}}}", fields));
  }

  HttpReply record() {
    return http.get(path()).expect(200);
  }

  long amount(String field) {
    JsonNode amount = record().at(DYNAMIC + "/" + field);
    assertThat(amount.isIntegralNumber()).as("%s is a number", field).isTrue();
    return amount.asLong();
  }

  /** What its record says that it holds, in the list and the range together. */
  List<Long> fragments() {
    JsonNode status = record().at(DYNAMIC);
    LongStream range =
        LongStream.rangeClosed(
            status.at("/fragment_range/start_fragment_id").asLong(0),
            status.at("/fragment_range/end_fragment_id").asLong(-1));
    return Stream.concat(numbers(status.at("/fragment_list/fragment")).stream(), range.boxed())
        .sorted()
        .toList();
  }

  /** The reply to its OMP query for the peers that hold these fragments. */
  List<String> holdersOf(String condition) {
    HttpReply reply = http.get(pams.overlay().peer(id), body("{%s}", condition));
    return texts(reply.expect(200).at("/peer_list/peers"));
  }

  static String range(long first, long last) {
    return "'fragment_range': {'start_fragment_id': %d, 'end_fragment_id': %d}"
        .formatted(first, last);
  }

  static String list(long... fragments) {
    return "'fragment_list': {'fragment': %s}".formatted(Arrays.toString(fragments));
  }

  static String sent(String to, long... fragments) {
    return events("'fragment_event_type': 'UPLOADED', 'to': '%s'".formatted(to), true, fragments);
  }

  static String received(String from, boolean intact, long... fragments) {
    String kind = "'fragment_event_type': 'DOWNLOADED', 'from': '%s'".formatted(from);
    return events(kind, intact, fragments);
  }

  static List<Long> numbers(JsonNode array) {
    return array.valueStream().map(JsonNode::asLong).toList();
  }

  private static String events(String kind, boolean intact, long... fragments) {
    return Arrays.stream(fragments)
        .mapToObj(
            id -> "{%s, 'fragment_id': '%d', 'fragment_integrity': %b}".formatted(kind, id, intact))
        .collect(Collectors.joining(",", "'fragment_event': [", "]"));
  }
}
