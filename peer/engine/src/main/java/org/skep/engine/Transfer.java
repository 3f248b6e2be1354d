package org.skep.engine;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.skep.engine.membership.JoinFailure;
import org.skep.engine.membership.OverlayMembership;
import org.skep.engine.swarm.Neighbour;
import org.skep.engine.swarm.RemotePeer;
import org.skep.engine.swarm.SourceSearch;

/** One content that a {@link PeerNode} has open. Safe for many threads. */
public final class Transfer {
  private final OverlayMembership membership;

  Transfer(OverlayMembership membership) {
    this.membership = membership;
  }

  /** Its live connections. */
  public List<RemotePeer> peers() {
    return membership.swarm().neighbours().stream().map(Neighbour::snapshot).toList();
  }

  /** Whether a connected peer has a piece that is missing here. */
  public boolean hasSource() {
    return membership.swarm().hasSource();
  }

  /** What has come of calling the listed peers. It is never done once the node is closed. */
  public CompletableFuture<SourceSearch> search() {
    return membership.swarm().search();
  }

  /** Payload bytes, whether or not they have made a verified piece yet. */
  public long received() {
    return membership.swarm().received();
  }

  /** Whether the server has been told that this peer holds all of the content. */
  public boolean isListedAsSeed() {
    return membership.isListedAsSeed();
  }

  /** Whether the content was closed when the server last said. */
  public boolean isClosed() {
    return membership.isClosed();
  }

  /** Why the latest join or renewal failed, if it did. The node goes on trying. */
  public Optional<JoinFailure> joinFailure() {
    return membership.joinFailure();
  }

  /** The store's first failure. Downloading then pauses, and is tried again every half minute. */
  public Optional<IOException> storeFailure() {
    return membership.storeFailure();
  }

  /** Tells a transfer that waits for demand that others are downloading, so that it calls them. */
  public void noteDemand() {
    membership.noteDemand();
  }

  /**
   * Takes no more connections, settles its receipts, reports for the last time, and leaves. The
   * content may be opened again at once. The result is done when the storage is no longer in use.
   */
  public CompletableFuture<Void> leave() {
    return membership.leave();
  }
}
