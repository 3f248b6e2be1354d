package org.skep.edge.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import org.skep.engine.limit.Allowance;
import org.skep.engine.membership.ContentAddress;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.TorrentCache;
import org.skep.engine.store.Torrents;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.torrent.NoTorrentException;
import org.skep.vocabulary.torrent.Torrent;

/** The contents that an edge's reservations hold. A copy is deleted when the last of them ends. */
final class SharedCopies {
  private static final Logger LOG = Logger.getLogger(SharedCopies.class.getName());

  private final EdgeServices edge;
  private final ReservationFiles files;

  // Guarded by this.
  private final Map<InfoHash, SharedCopy> copies = new HashMap<>();

  SharedCopies(EdgeServices edge, ReservationFiles files) {
    this.files = files;
    this.edge = edge;
  }

  /** Opens the reservation's content, which may mean hashing it. It does not join the swarm yet. */
  VirtualPeer acquire(ReservationFiles.Saved saved, Allowance allowance) throws IOException {
    OverlayContent entry = files.entry(saved.booked().id());
    ReservedContent content = requireNonNull(saved.booked().subject());
    ContentAddress address =
        new ContentAddress(
            edge.indexes().overlayServerOf(content), content.overlay(), entry.contentId());
    boolean atHome = content.foreignServer() == null;
    boolean closed = atHome ? saved.closed() : Torrents.isClosed(entry);
    ContentStore store =
        edge.blobs()
            .acquire(
                torrentOf(saved.booked().id(), entry),
                rereading(content.infoHash(), saved.booked().id()));
    synchronized (this) {
      SharedCopy copy =
          copies.computeIfAbsent(
              store.infoHash(),
              unused -> new SharedCopy(edge.node(), address, store, atHome, closed));
      VirtualPeer peer = new VirtualPeer(saved, this, copy, allowance, edge.links());
      copy.add(peer);
      return peer;
    }
  }

  /** Takes the user out of the swarm now, and deletes the copy later if nothing else has it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The stage logs its own failure.
  synchronized void release(SharedCopy copy, VirtualPeer user) {
    copy.remove(user).thenRunAsync(() -> deleteIfUnused(copy.store()), edge.node().scheduler());
    if (copy.anyUser().isEmpty()) {
      copies.remove(copy.store().infoHash());
    }
  }

  /** The first reservation may have ended by then, and any other of the copy has the same entry. */
  private TorrentCache.Source rereading(InfoHash content, InstanceId first) {
    return () -> {
      InstanceId holder = anyUserOf(content).orElse(first);
      return torrentOf(holder, files.entry(holder));
    };
  }

  private synchronized Optional<InstanceId> anyUserOf(InfoHash content) {
    return Optional.ofNullable(copies.get(content)).flatMap(SharedCopy::anyUser);
  }

  private static Torrent torrentOf(InstanceId reservation, OverlayContent entry)
      throws IOException {
    try {
      return Torrents.of(entry);
    } catch (NoTorrentException e) {
      throw new IOException("the entry of " + reservation + " is damaged", e);
    }
  }

  private void deleteIfUnused(ContentStore store) {
    try {
      edge.blobs().release(store);
      edge.blobs().delete(store.infoHash());
    } catch (IOException e) {
      LOG.warning(store.infoHash() + " cannot be deleted: " + Text.printable(e.toString()));
    }
  }
}
