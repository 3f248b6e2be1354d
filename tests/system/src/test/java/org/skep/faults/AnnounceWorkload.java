package org.skep.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.pamp.Pams;

/** BitTorrent: announces with a rising total. A caller's name is its peer id. */
final class AnnounceWorkload implements Workload {
  /** A client at the endpoint of another would take its place. */
  private final Map<String, Integer> ports = new ConcurrentHashMap<>();

  private final AtomicInteger lastPort = new AtomicInteger(7000);
  private final Http http;
  private final UploadTotals uploads;
  private final String infoHash;

  AnnounceWorkload(Http http) {
    this.http = http;
    Pams pams = Pams.local(http, "'expires': 3600");
    uploads = new UploadTotals(http, pams);
    HttpReply receipt = TestTorrent.entryOn(pams.overlay()).post(http).expect(200);
    infoHash = receipt.at("/info-hash").asText().replaceAll("..", "%$0");
  }

  @Override
  public HttpReply send(String caller, int number) {
    HttpReply reply =
        http.header("Authorization", "")
            .get(
                "/announce?info_hash=%s&peer_id=%s&port=%d&downloaded=0&left=1&uploaded=%d%s"
                    .formatted(
                        infoHash,
                        caller,
                        ports.computeIfAbsent(caller, unused -> lastPort.incrementAndGet()),
                        number * UploadTotals.KILOBYTES * 1024L,
                        number == 0 ? "&event=started" : ""));
    if (reply.status() == 200) {
      assertThat(reply.text()).doesNotContain("failure reason");
    }
    return reply;
  }

  /** A client then states its total again, which must bring the sum to exactly that. */
  @Override
  public int applied(String caller, int sent) {
    String peer = TestTorrent.hex(caller);
    int applied = uploads.timesCounted(peer).map(rises -> rises + 1).orElse(0);
    if (applied > 0) {
      send(caller, sent).expect(200);
      assertThat(uploads.timesCounted(peer)).as("after the next announce").hasValue(sent);
    }
    return applied;
  }

  @Override
  public void assertTotals() {
    uploads.assertTotal();
  }
}
