package org.skep.engine.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.torrent.Torrent;

/**
 * An edge's contents: each is one file named by its info hash, so that no name from an index entry
 * reaches the file system, and is shared by all who acquire it.
 */
public final class Blobs {
  private static final Pattern BLOB = Pattern.compile("[0-9a-f]{40}");

  private final Path folder;

  // Guarded by this, as is the count of each entry's users.
  private final Map<InfoHash, Entry> inUse = new HashMap<>();

  public Blobs(Path folder) {
    this.folder = folder;
  }

  /** Opens the content, which is empty if it is new. Each call needs its {@link #release}. */
  public ContentStore acquire(Torrent torrent) throws IOException {
    return acquire(torrent, () -> torrent);
  }

  /** The same, for a caller that can read the torrent again, so that it need not stay in memory. */
  public ContentStore acquire(Torrent torrent, TorrentCache.Source reread) throws IOException {
    InfoHash hash = torrent.infoHash();
    Entry entry;
    synchronized (this) {
      entry = inUse.computeIfAbsent(hash, Entry::new);
      entry.users++;
    }
    try {
      return entry.open(torrent, reread);
    } catch (IOException e) {
      forget(hash);
      throw DiskFullException.explaining(e, folder);
    }
  }

  /** The content stays on disk until it is deleted. */
  public void release(ContentStore store) throws IOException {
    try {
      store.sync();
    } finally {
      forget(store.infoHash());
    }
  }

  /** False, and nothing happens, while the content is acquired. */
  public synchronized boolean delete(InfoHash hash) throws IOException {
    if (inUse.containsKey(hash)) {
      return false;
    }
    Files.deleteIfExists(resumeFileOf(hash));
    Files.deleteIfExists(folder.resolve(hash.value()));
    return true;
  }

  public Set<InfoHash> stored() throws IOException {
    if (!Files.isDirectory(folder)) {
      return Set.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(BLOB.asMatchPredicate())
          .map(InfoHash::new)
          .collect(Collectors.toUnmodifiableSet());
    }
  }

  private synchronized void forget(InfoHash hash) {
    Entry entry = inUse.get(hash);
    if (entry != null && --entry.users == 0) {
      inUse.remove(hash);
    }
  }

  private Path resumeFileOf(InfoHash hash) {
    return folder.resolve(hash + ".ledger");
  }

  /** Has a lock of its own, since opening may mean minutes of hashing. */
  private final class Entry {
    private final InfoHash hash;
    private int users;
    private @Nullable ContentStore store;

    Entry(InfoHash hash) {
      this.hash = hash;
    }

    synchronized ContentStore open(Torrent torrent, TorrentCache.Source reread) throws IOException {
      if (store == null) {
        Path blob = Files.createDirectories(folder).resolve(hash.value());
        FileChannel.open(blob, CREATE, WRITE, NOFOLLOW_LINKS).close();
        Extents whole = new Extents(List.of(new Extent(blob, 0, torrent.totalBytes(), false)));
        store = ContentStore.open(torrent, reread, whole, new ResumeFile(resumeFileOf(hash)));
      }
      return store;
    }
  }
}
