package org.skep.faults;

import java.util.Map;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.pamp.Pams;

/** PAMP: a registration, and then reports of kilobytes. */
final class ReportWorkload implements Workload {
  private final Http http;
  private final UploadTotals uploads;

  ReportWorkload(Http http) {
    this.http = http;
    uploads = new UploadTotals(http, Pams.local(http, "'expires': 3600"));
  }

  @Override
  public HttpReply send(String caller, int number) {
    return number == 0
        ? http.post(uploads.peers(), Map.of("peer_id", caller))
        : http.put(uploads.peers() + "/" + caller, Map.of("uploaded", UploadTotals.KILOBYTES));
  }

  @Override
  public int applied(String caller, int sent) {
    return uploads.timesCounted(caller).map(reports -> reports + 1).orElse(0);
  }

  @Override
  public void assertTotals() {
    uploads.assertTotal();
  }
}
