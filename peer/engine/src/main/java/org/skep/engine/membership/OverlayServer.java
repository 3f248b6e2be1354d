package org.skep.engine.membership;

import java.net.URI;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;

/** A server that keeps overlays. A node calls it from one thread at a time. */
public interface OverlayServer {
  /** Two servers with one address are the same server. */
  URI address();

  /** While this is false the node sends nothing, as when an edge has yet to register. */
  boolean isReady();

  /** The most memberships of each kind that one request may speak for. */
  int batchSize();

  /** Blocks, and fails with a {@code SkepException} if the request as a whole does. */
  SyncReply exchange(SyncRequest request);
}
