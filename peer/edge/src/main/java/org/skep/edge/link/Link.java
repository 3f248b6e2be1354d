package org.skep.edge.link;

import java.io.IOException;
import java.util.List;
import org.skep.edge.http.Call;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Slot;
import org.skep.engine.store.ContentStore;

/** What answers at a reservation's secret address. */
public abstract sealed class Link permits UploadLink, DownloadLink {
  final ContentStore store;
  final Allowance allowance;

  Link(ContentStore store, Allowance allowance) {
    this.store = store;
    this.allowance = allowance;
  }

  /** Answers a call, whose path goes on after the secret with {@code rest}. */
  public abstract void serve(Call call, List<String> rest) throws IOException;

  /** Makes the call one of the reservation's connections, to be cut when the reservation ends. */
  final Slot connect(Call call) {
    Slot slot =
        allowance
            .connect(Slot.ORDINARY, call::cut)
            .orElseThrow(() -> call.unavailable("all of the reservation's connections are in use"));
    call.onEnd(slot::close);
    return slot;
  }
}
