package org.skep.edge.link;

import static org.eclipse.jetty.http.HttpStatus.ACCEPTED_202;
import static org.eclipse.jetty.http.HttpStatus.BAD_REQUEST_400;
import static org.eclipse.jetty.http.HttpStatus.INSUFFICIENT_STORAGE_507;
import static org.eclipse.jetty.http.HttpStatus.OK_200;
import static org.eclipse.jetty.http.HttpStatus.UNPROCESSABLE_ENTITY_422;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.skep.edge.http.Call;
import org.skep.edge.http.HttpFailure;
import org.skep.engine.limit.Slot;
import org.skep.engine.limit.Throttle;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.DiskFullException;
import org.skep.engine.store.PieceDraft;
import org.skep.protocol.orcp.UploadHeaders;

/**
 * Stores the body of one PUT, no faster than the reservation allows. A fragment that the range
 * covers only in part is skipped: at the range's start the edge has it already, and at its end it
 * cannot be verified.
 */
final class UploadReceiver {
  /** The reply to a PUT. */
  public record Progress(long offset, long length, boolean complete) {}

  private final Call call;
  private final ContentStore store;
  private final Throttle throttle;
  private final Slot slot;
  private final ByteRange range;
  private long position;
  private @Nullable PieceDraft draft;

  UploadReceiver(Call call, ContentStore store, Throttle throttle, Slot slot, ByteRange range) {
    this.call = call;
    this.store = store;
    this.throttle = throttle;
    this.slot = slot;
    this.range = range;
    this.position = range.start();
  }

  /** Tells the caller where to go on, whatever the reply turns out to be. */
  static void tellOffset(Call call, ContentStore store) {
    call.setHeader(UploadHeaders.OFFSET, store.verifiedPrefix());
    call.setHeader(UploadHeaders.LENGTH, store.totalBytes());
  }

  void start() throws IOException {
    call.onEnd(this::closeDraft);
    readOrFinish();
  }

  private void readOrFinish() throws IOException {
    if (position == range.end()) {
      finish();
      return;
    }
    int piece = (int) (position / store.pieceBytes());
    long left = Math.min(range.end(), endOf(piece)) - position;
    call.read(
        (int) Math.min(left, throttle.quantum()),
        bytes -> call.after(throttle.reserve(bytes.remaining()), () -> take(piece, bytes)));
  }

  private void take(int piece, ByteBuffer bytes) throws IOException {
    int count = bytes.remaining();
    if (count == 0) {
      throw new HttpFailure(BAD_REQUEST_400, "the body ends before the content does");
    }
    throttle.count(count);
    try {
      if (store.pieceOffset(piece) >= range.start() && endOf(piece) <= range.end()) {
        write(piece, bytes);
      }
      position += count;
      readOrFinish();
    } catch (DiskFullException e) {
      throw new HttpFailure(INSUFFICIENT_STORAGE_507, "the edge's disk is full");
    }
  }

  private void write(int piece, ByteBuffer bytes) throws IOException {
    PieceDraft current = draft == null ? store.draft(piece) : draft;
    draft = current;
    boolean isLast = position + bytes.remaining() == endOf(piece);
    current.write((int) (position - store.pieceOffset(piece)), bytes);
    if (isLast) {
      if (!current.commit()) {
        throw new HttpFailure(
            UNPROCESSABLE_ENTITY_422,
            "fragment %s, from byte %s, does not match its hash in the index"
                .formatted(piece, store.pieceOffset(piece)));
      }
      closeDraft();
      tellOffset(call, store);
    }
  }

  private void finish() throws IOException {
    // The caller may send its next part as soon as it has the reply, and needs the slot for that.
    slot.close();
    store.sync();
    tellOffset(call, store);
    boolean complete = store.isComplete();
    call.reply(
        complete ? OK_200 : ACCEPTED_202,
        new Progress(store.verifiedPrefix(), store.totalBytes(), complete));
  }

  private long endOf(int piece) {
    return store.pieceOffset(piece) + store.pieceLength(piece);
  }

  private void closeDraft() throws IOException {
    if (draft != null) {
      draft.close();
      draft = null;
    }
  }
}
