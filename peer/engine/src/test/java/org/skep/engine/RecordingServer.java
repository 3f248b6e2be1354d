package org.skep.engine;

import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.skep.engine.membership.OverlayServer;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;

/** An overlay server that accepts everyone, and keeps what it was sent. */
final class RecordingServer implements OverlayServer {
  final List<SyncRequest> requests = new CopyOnWriteArrayList<>();
  volatile boolean ready = true;
  volatile SyncReply.Extension extension = SyncReply.Extension.OPEN;
  volatile SyncReply.Refused refusal;

  @Override
  public URI address() {
    return URI.create("http://server.invalid");
  }

  @Override
  public boolean isReady() {
    return ready;
  }

  @Override
  public int batchSize() {
    return SyncRequest.MOST_ENTRIES;
  }

  @Override
  public SyncReply exchange(SyncRequest request) {
    requests.add(request);
    return new SyncReply(
        null,
        null,
        request.updates().stream().map(this::result).toList(),
        Collections.nCopies(request.unchanged().size(), extension),
        List.of());
  }

  List<SyncRequest.Update> updates() {
    return requests.stream().flatMap(request -> request.updates().stream()).toList();
  }

  private SyncReply.Result result(SyncRequest.Update update) {
    return refusal != null
        ? new SyncReply.Result(null, refusal)
        : new SyncReply.Result(
            new SyncReply.Accepted(3600, 3600, update.status() != null, false, List.of(), null),
            null);
  }
}
