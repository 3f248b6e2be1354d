package org.skep.engine.store;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import org.skep.vocabulary.torrent.Torrent;

/**
 * Holds a torrent while memory allows, and reads it again when it is next needed. The hashes of a
 * large content take some 40 KiB, which is too much to keep for each of thousands of idle ones.
 */
public final class TorrentCache {
  private final Source source;
  private volatile Reference<Torrent> held;

  /** Reads the torrent again. It may block. */
  public interface Source {
    Torrent read() throws IOException;
  }

  TorrentCache(Torrent torrent, Source source) {
    this.held = new SoftReference<>(torrent);
    this.source = source;
  }

  /** Does what the garbage collector may do at any time. */
  void forget() {
    held.clear();
  }

  Torrent get() throws IOException {
    Torrent torrent = held.get();
    if (torrent == null) {
      torrent = source.read();
      held = new SoftReference<>(torrent);
    }
    return torrent;
  }
}
