package org.skep.edge.link;

import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;

import java.io.IOException;
import java.util.List;
import org.skep.edge.http.Call;
import org.skep.edge.http.HttpFailure;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Slot;
import org.skep.engine.store.ContentStore;

/** What answers at a reservation's secret address. */
public abstract sealed class Link permits UploadLink, DownloadLink {
  /** Small, because every call has one. */
  static final int BUFFER_BYTES = 64 << 10;

  final ContentStore store;
  final Allowance allowance;

  Link(ContentStore store, Allowance allowance) {
    this.store = store;
    this.allowance = allowance;
  }

  /** Answers a call, whose path goes on after the secret with {@code rest}. */
  public abstract void serve(Call call, List<String> rest) throws IOException, InterruptedException;

  /** Makes the call one of the reservation's connections, to be cut when that ends. */
  final Slot connect(Call call) {
    return allowance
        .connect(Slot.ORDINARY, call::cut)
        .orElseThrow(() -> notNow(call, "all of the reservation's connections are in use"));
  }

  static HttpFailure notNow(Call call, String reason) {
    call.setHeader("Retry-After", 2);
    return new HttpFailure(SERVICE_UNAVAILABLE, reason);
  }
}
