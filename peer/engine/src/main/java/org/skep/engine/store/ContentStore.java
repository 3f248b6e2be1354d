package org.skep.engine.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.torrent.Torrent;

/**
 * One content on disk, and which of its pieces are verified. Nothing is written before its hash has
 * been checked, and a verified piece is never written again. Safe for many threads; whatever throws
 * an IOException blocks.
 */
public final class ContentStore {
  private static final int STEP_BYTES = 256 * 1024;

  private final TorrentCache torrent;
  private final InfoHash infoHash;
  private final long totalBytes;
  private final long pieceBytes;
  private final int pieceCount;
  private final long firstFragmentId;
  private final Extents extents;
  private final ResumeFile resumeFile;
  private final List<IntConsumer> listeners = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> completion = new CompletableFuture<>();

  // Guarded by itself, so that asking never waits for the disk.
  private final BitSet verified = new BitSet();

  // Guarded by this, as all writing is.
  private boolean resumeFileIsCurrent;

  /** A piece's bytes, wherever they are. */
  interface PieceSource {
    ByteBuffer read(int offset, int bytes) throws IOException;
  }

  private ContentStore(
      Torrent torrent, TorrentCache.Source reread, Extents extents, ResumeFile resumeFile) {
    this.torrent = new TorrentCache(torrent, reread);
    this.pieceBytes = torrent.pieceBytes();
    this.pieceCount = torrent.hashes().count();
    this.firstFragmentId = torrent.hashes().fragmentId(0);
    this.infoHash = torrent.infoHash();
    this.totalBytes = torrent.totalBytes();
    this.extents = extents;
    this.resumeFile = resumeFile;
  }

  /** Hashes what is there, unless the resume file vouches for it. */
  static ContentStore open(
      Torrent torrent, TorrentCache.Source reread, Extents extents, ResumeFile resumeFile)
      throws IOException {
    ContentStore store = new ContentStore(torrent, reread, extents, resumeFile);
    Optional<BitSet> remembered = resumeFile.read(extents.fingerprint());
    store.verified.or(remembered.isPresent() ? remembered.get() : store.rehash());
    store.resumeFileIsCurrent = remembered.isPresent();
    if (store.isComplete()) {
      store.finish();
    }
    return store;
  }

  public Torrent torrent() throws IOException {
    return torrent.get();
  }

  /** The length of every piece but the last. */
  public long pieceBytes() {
    return pieceBytes;
  }

  /** The id that the index entry gives a piece. */
  public long fragmentId(int piece) {
    return firstFragmentId + piece;
  }

  public InfoHash infoHash() {
    return infoHash;
  }

  public long totalBytes() {
    return totalBytes;
  }

  public int pieceCount() {
    return pieceCount;
  }

  public long pieceOffset(int piece) {
    return Objects.checkIndex(piece, pieceCount()) * pieceBytes;
  }

  public int pieceLength(int piece) {
    return (int) Math.min(pieceBytes, totalBytes - pieceOffset(piece));
  }

  public boolean has(int piece) {
    synchronized (verified) {
      return verified.get(piece);
    }
  }

  public BitSet verified() {
    synchronized (verified) {
      return (BitSet) verified.clone();
    }
  }

  public long verifiedBytes() {
    BitSet pieces = verified();
    int last = pieceCount() - 1;
    long shortfall = pieces.get(last) ? pieceBytes - pieceLength(last) : 0;
    return pieces.cardinality() * pieceBytes - shortfall;
  }

  /** How many bytes from the start are verified without a gap. */
  public long verifiedPrefix() {
    return verifiedUntil(0);
  }

  public boolean isComplete() {
    return verifiedPrefix() == totalBytes;
  }

  /** Done once every piece is verified and forced to disk. */
  public CompletableFuture<Void> completion() {
    return completion.copy();
  }

  /** The listener hears of each new piece on the thread that stored it, and must not block. */
  public Subscription subscribe(IntConsumer onPiece) {
    listeners.add(onPiece);
    return () -> listeners.remove(onPiece);
  }

  /** Fills the buffer, or fails if that would take a byte which is not verified. */
  public void read(long offset, ByteBuffer into) throws IOException {
    Objects.checkFromIndexSize(offset, into.remaining(), totalBytes);
    if (offset + into.remaining() > verifiedUntil(offset)) {
      throw new IOException("byte " + verifiedUntil(offset) + " has not been verified");
    }
    extents.read(offset, into);
  }

  public PieceDraft draft(int piece) {
    return new PieceDraft(this, piece, resumeFile.folder());
  }

  /** Stores a whole piece. False if its hash is wrong. */
  public boolean write(int piece, ByteBuffer whole) throws IOException {
    return whole.remaining() == pieceLength(piece)
        && accept(piece, (offset, bytes) -> whole.slice(whole.position() + offset, bytes));
  }

  /** Forces the pieces to disk, and notes them so that the next start need not hash them. */
  public synchronized void sync() throws IOException {
    if (resumeFileIsCurrent) {
      return;
    }
    try {
      extents.force();
      resumeFileIsCurrent = resumeFile.write(extents.fingerprint(), verified());
    } catch (IOException e) {
      throw DiskFullException.explaining(e, resumeFile.folder());
    }
  }

  /** Lets go of the torrent, as the garbage collector may at any time. */
  void forgetTorrent() {
    torrent.forget();
  }

  boolean accept(int piece, PieceSource source) throws IOException {
    if (!matches(piece, source)) {
      return false;
    }
    if (put(piece, source)) {
      listeners.forEach(listener -> listener.accept(piece));
      if (isComplete()) {
        finish();
      }
    }
    return true;
  }

  private synchronized boolean put(int piece, PieceSource source) throws IOException {
    if (has(piece)) {
      return false;
    }
    resumeFileIsCurrent = false;
    int length = pieceLength(piece);
    try {
      for (int at = 0; at < length; at += STEP_BYTES) {
        extents.write(pieceOffset(piece) + at, source.read(at, Math.min(STEP_BYTES, length - at)));
      }
    } catch (IOException e) {
      throw DiskFullException.explaining(e, resumeFile.folder());
    }
    synchronized (verified) {
      verified.set(piece);
    }
    return true;
  }

  private void finish() throws IOException {
    try {
      sync();
    } catch (IOException e) {
      completion.completeExceptionally(e);
      throw e;
    }
    completion.complete(null);
  }

  private long verifiedUntil(long offset) {
    synchronized (verified) {
      int missing = verified.nextClearBit((int) (offset / pieceBytes));
      return Math.max(offset, Math.min(totalBytes, missing * pieceBytes));
    }
  }

  private BitSet rehash() throws IOException {
    BitSet good = new BitSet();
    ByteBuffer buffer = ByteBuffer.allocate(STEP_BYTES);
    for (int piece = 0; piece < pieceCount(); piece++) {
      long start = pieceOffset(piece);
      PieceSource onDisk =
          (offset, bytes) -> {
            extents.read(start + offset, buffer.clear().limit(bytes));
            return buffer.flip();
          };
      good.set(piece, matches(piece, onDisk));
    }
    return good;
  }

  private boolean matches(int piece, PieceSource source) throws IOException {
    MessageDigest digest = Digests.sha1();
    int length = pieceLength(piece);
    try {
      for (int at = 0; at < length; at += STEP_BYTES) {
        digest.update(source.read(at, Math.min(STEP_BYTES, length - at)));
      }
    } catch (EOFException notAllThere) {
      return false;
    }
    return Arrays.equals(digest.digest(), torrent.get().hashes().get(piece));
  }
}
