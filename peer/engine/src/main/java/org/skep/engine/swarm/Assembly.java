package org.skep.engine.swarm;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.PieceDraft;
import org.skep.engine.swarm.wire.Block;

/**
 * One piece on its way from one peer. A piece is never mixed from several, so that a wrong hash
 * names the culprit, and a receipt the sender.
 */
final class Assembly {
  private final int piece;
  private final int length;
  private final PieceDraft draft;
  private final Picker picker;
  private final BitSet unasked = new BitSet();
  private int blocksToCome;
  private boolean claimed;

  // Disk threads alone use this and the draft, one after another.
  private boolean spoilt;

  Assembly(ContentStore store, int piece, Picker picker) {
    this.piece = piece;
    this.length = store.pieceLength(piece);
    this.draft = store.draft(piece);
    this.picker = picker;
    this.blocksToCome = (length + Block.USUAL_LENGTH - 1) / Block.USUAL_LENGTH;
    unasked.set(0, blocksToCome);
  }

  int piece() {
    return piece;
  }

  /** While it is claimed, other connections leave the piece alone. */
  void setClaimed(boolean claim) {
    if (claim && !claimed) {
      picker.claim(piece);
    } else if (claimed && !claim) {
      picker.release(piece);
    }
    claimed = claim;
  }

  boolean hasUnasked() {
    return !unasked.isEmpty();
  }

  Block firstUnasked() {
    int offset = unasked.nextSetBit(0) * Block.USUAL_LENGTH;
    return new Block(piece, offset, Math.min(Block.USUAL_LENGTH, length - offset));
  }

  void setAsked(Block block, boolean asked) {
    unasked.set(block.offset() / Block.USUAL_LENGTH, !asked);
  }

  void arrived() {
    blocksToCome--;
  }

  boolean isWhole() {
    return blocksToCome == 0;
  }

  /** Blocks, and releases the data. */
  void write(Block block, ByteBuf data) throws IOException {
    try {
      draft.write(block.offset(), data.nioBuffer());
    } catch (IOException e) {
      spoilt = true;
      throw e;
    } finally {
      data.release();
    }
  }

  /** Blocks. Says whether the piece was intact, unless our own disk kept that from being known. */
  Optional<Boolean> commit() throws IOException {
    try (draft) {
      return spoilt ? Optional.empty() : Optional.of(draft.commit());
    }
  }

  void discard() throws IOException {
    draft.close();
  }
}
