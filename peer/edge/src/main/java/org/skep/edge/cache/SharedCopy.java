package org.skep.edge.cache;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.engine.PeerNode;
import org.skep.engine.Transfer;
import org.skep.engine.limit.Allowance;
import org.skep.engine.membership.ContentAddress;
import org.skep.engine.membership.TransferPolicy;
import org.skep.engine.store.ContentStore;
import org.skep.protocol.orcp.ActionType;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;

/**
 * An edge's one copy of a content, and its one place in the swarm, however many reservations share
 * them. It is listed under the id of one of those, the lead, and each new connection is counted
 * against whichever of them can give it most.
 */
final class SharedCopy {
  private static final Logger LOG = Logger.getLogger(SharedCopy.class.getName());

  /** A download leaves when it is complete, which would cut the connections of the others. */
  private static final Comparator<VirtualPeer> BEST_LEAD =
      Comparator.comparing((VirtualPeer peer) -> peer.agreement().action() == ActionType.DOWNLOAD)
          .thenComparing(peer -> peer.agreement().id().value());

  private final PeerNode node;
  private final ContentAddress address;
  private final ContentStore store;
  private final boolean atHome;
  private volatile List<Allowance> allowances = List.of();
  private volatile Optional<Transfer> transfer = Optional.empty();
  private volatile @Nullable VirtualPeer lead;
  private volatile boolean closed;

  // Guarded by this.
  private final List<VirtualPeer> users = new ArrayList<>();
  private CompletableFuture<Void> earlierTransfersLeft = CompletableFuture.completedFuture(null);
  private boolean storeFailureLogged;

  /**
   * Only the edge's own server tells it of demand, so other servers are asked for peers in turn.
   */
  SharedCopy(
      PeerNode node, ContentAddress address, ContentStore store, boolean atHome, boolean closed) {
    this.node = node;
    this.address = address;
    this.store = store;
    this.atHome = atHome;
    this.closed = closed;
  }

  ContentStore store() {
    return store;
  }

  Optional<Transfer> transfer() {
    return transfer;
  }

  boolean isLedBy(VirtualPeer peer) {
    return peer.equals(lead);
  }

  /** Whether the content was closed when the server last said. */
  boolean isClosed() {
    return transfer.map(Transfer::isClosed).orElse(closed);
  }

  synchronized void add(VirtualPeer user) {
    users.add(user);
  }

  /** The result is done once the swarm no longer uses the store on this user's behalf. */
  synchronized CompletableFuture<Void> remove(VirtualPeer user) {
    users.remove(user);
    place();
    return earlierTransfersLeft;
  }

  synchronized Optional<InstanceId> anyUser() {
    return users.stream().findAny().map(user -> user.agreement().id());
  }

  /** Joins, leaves or changes the lead, so as to serve the users that belong in the swarm. */
  synchronized void place() {
    List<VirtualPeer> serving = users.stream().filter(VirtualPeer::belongsInSwarm).toList();
    allowances = serving.stream().map(VirtualPeer::allowance).toList();
    if (transfer.isPresent() && !serving.contains(lead)) {
      closed = isClosed();
      earlierTransfersLeft = CompletableFuture.allOf(earlierTransfersLeft, transfer.get().leave());
      transfer = Optional.empty();
      lead = null;
    }
    if (transfer.isEmpty()) {
      serving.stream().min(BEST_LEAD).ifPresent(this::join);
    }
    users.forEach(user -> user.placed(serving.contains(user), new Port(node.address().getPort())));
  }

  synchronized void logStoreFailure() {
    if (!storeFailureLogged) {
      transfer
          .flatMap(Transfer::storeFailure)
          .ifPresent(
              failure -> {
                storeFailureLogged = true;
                LOG.warning(
                    store.infoHash() + " cannot be stored or read: " + failure.getMessage());
              });
    }
  }

  /** The reservation itself admits a virtual peer at its own server, so no key is sent there. */
  private void join(VirtualPeer chosen) {
    Agreement agreement = chosen.agreement();
    TransferPolicy policy =
        new TransferPolicy(
            new PeerId(agreement.id().value()),
            () -> allowances,
            closed,
            atHome ? null : agreement.overlayKey(),
            agreement.priorityKey(),
            agreement.requester(),
            atHome);
    lead = chosen;
    transfer = Optional.of(node.open(address, store, policy));
  }
}
