package org.skep.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.pamp.Pams;

/** The kilobytes that an overlay's peers have uploaded, the same amount with each request. */
final class UploadTotals {
  static final int KILOBYTES = 7;

  private final Http http;
  private final String path;
  private final Map<String, Integer> counted = new HashMap<>();

  UploadTotals(Http http, Pams pams) {
    this.http = http;
    path = "/pams/" + pams.id();
  }

  String peers() {
    return path + "/peer";
  }

  /** How often the amount was counted for a peer, if it has a record. */
  Optional<Integer> timesCounted(String peer) {
    HttpReply record = http.get(peers() + "/" + peer);
    if (record.status() == 409) {
      return Optional.empty();
    }
    int kilobytes = record.expect(200).at("/peer_status/dynamic_status/uploaded").asInt();
    assertThat(kilobytes % KILOBYTES).as("the remainder of %d kilobytes", kilobytes).isZero();
    counted.put(peer, kilobytes);
    return Optional.of(kilobytes / KILOBYTES);
  }

  void assertTotal() {
    assertThat(http.get(path).expect(200).at("/uploaded").asInt())
        .as("the overlay's kilobytes, against the sum of its peers'")
        .isEqualTo(counted.values().stream().mapToInt(Integer::intValue).sum());
  }
}
