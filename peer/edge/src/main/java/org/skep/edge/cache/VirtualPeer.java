package org.skep.edge.cache;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.skep.edge.link.DownloadLink;
import org.skep.edge.link.Link;
import org.skep.edge.link.UploadLink;
import org.skep.engine.Transfer;
import org.skep.engine.limit.Allowance;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.RemotePeer;
import org.skep.protocol.orcp.ActionType;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/**
 * A reservation's share in a copy. A PEER belongs in the swarm all along, an UPLOAD once it is
 * complete, and a DOWNLOAD until then.
 */
final class VirtualPeer implements Workload {
  private final Agreement agreement;
  private final SharedCopies copies;
  private final SharedCopy copy;
  private final Allowance allowance;
  private final URI links;
  private final CompletableFuture<Void> completion;
  private volatile Optional<Port> port;
  private volatile boolean inSwarm;

  VirtualPeer(
      ReservationFiles.Saved saved,
      SharedCopies copies,
      SharedCopy copy,
      Allowance allowance,
      URI links) {
    this.agreement = saved.booked();
    this.copies = copies;
    this.copy = copy;
    this.allowance = allowance;
    this.links = links;
    this.port = Optional.ofNullable(saved.port());
    this.completion = copy.store().completion();
  }

  Agreement agreement() {
    return agreement;
  }

  Allowance allowance() {
    return allowance;
  }

  SharedCopy copy() {
    return copy;
  }

  ContentStore store() {
    return copy.store();
  }

  boolean belongsInSwarm() {
    return !allowance.isClosed()
        && switch (agreement.action()) {
          case PEER, RELAY -> true;
          // An upload with a port has seeded before. Its publisher is gone, so the swarm must mend
          // a loss.
          case UPLOAD -> holdsAll() || port.isPresent();
          case DOWNLOAD -> !holdsAll();
        };
  }

  /** Joins or leaves if need be, and says whether it did. */
  boolean takePlace() {
    boolean misplaced = belongsInSwarm() != inSwarm;
    if (misplaced) {
      copy.place();
    }
    return misplaced;
  }

  void placed(boolean serving, Port nodePort) {
    inSwarm = serving;
    if (serving && port.isEmpty()) {
      port = Optional.of(nodePort);
    }
  }

  /** An upload counts as complete only once it seeds, since its publisher leaves on that word. */
  boolean isComplete() {
    return holdsAll()
        && (agreement.action() != ActionType.UPLOAD
            || (inSwarm && copy.transfer().filter(Transfer::isListedAsSeed).isPresent()));
  }

  /** The copy's connections, which the lead speaks for. */
  List<RemotePeer> peers() {
    return copy.transfer()
        .filter(unused -> copy.isLedBy(this))
        .map(Transfer::peers)
        .orElse(List.of());
  }

  Optional<Link> link() {
    return switch (agreement.action()) {
      case UPLOAD -> Optional.of(new UploadLink(store(), allowance));
      case DOWNLOAD -> Optional.of(new DownloadLink(store(), allowance));
      case PEER, RELAY -> Optional.empty();
    };
  }

  @Override
  public Optional<Port> port() {
    return port;
  }

  @Override
  public Optional<Secret> linkAddress() {
    return link().map(link -> new Secret(links + agreement.secret().value()));
  }

  @Override
  public void end() {
    copies.release(copy, this);
  }

  @Override
  public void suspend() throws IOException {
    store().sync();
  }

  private boolean holdsAll() {
    return completion.isDone() && !completion.isCompletedExceptionally();
  }
}
