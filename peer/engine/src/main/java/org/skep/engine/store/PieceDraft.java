package org.skep.engine.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A piece being put together, apart from the content until its hash is right. It is held in memory
 * while the process has some to spare for drafts, and in a scratch file otherwise. One thread at a
 * time may use it.
 */
public final class PieceDraft implements AutoCloseable {
  private static final Semaphore SPARE_BYTES = new Semaphore(32 * 1024 * 1024);

  private final ContentStore store;
  private final int piece;
  private final int length;
  private final Path scratchFolder;
  private byte @Nullable [] memory;
  private @Nullable FileChannel scratch;

  PieceDraft(ContentStore store, int piece, Path scratchFolder) {
    this.store = store;
    this.piece = piece;
    this.length = store.pieceLength(piece);
    this.scratchFolder = scratchFolder;
  }

  /** Takes what remains of the buffer. Parts may come in any order. */
  public void write(int offset, ByteBuffer part) throws IOException {
    Objects.checkFromIndexSize(offset, part.remaining(), length);
    if (memory == null && scratch == null && SPARE_BYTES.tryAcquire(length)) {
      memory = new byte[length];
    }
    if (memory != null) {
      part.get(memory, offset, part.remaining());
      return;
    }
    try {
      Extent.writeFully(scratch(), offset, part);
    } catch (IOException e) {
      throw DiskFullException.explaining(e, scratchFolder);
    }
  }

  /** Stores the piece, unless it has been stored meanwhile. False if its hash is wrong. */
  public boolean commit() throws IOException {
    return store.accept(piece, this::read);
  }

  @Override
  public void close() throws IOException {
    if (memory != null) {
      memory = null;
      SPARE_BYTES.release(length);
    }
    if (scratch != null) {
      scratch.close();
    }
  }

  private ByteBuffer read(int offset, int bytes) throws IOException {
    if (memory != null) {
      return ByteBuffer.wrap(memory, offset, bytes);
    }
    ByteBuffer part = ByteBuffer.allocate(bytes);
    Extent.readFully(scratch(), offset, part);
    return part.flip();
  }

  private FileChannel scratch() throws IOException {
    if (scratch == null) {
      Path file = scratchFolder.resolve("draft-" + UUID.randomUUID());
      scratch = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }
    return scratch;
  }
}
