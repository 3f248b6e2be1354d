package org.skep.edge.link;

import static io.netty.handler.codec.http.HttpResponseStatus.ACCEPTED;
import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.INSUFFICIENT_STORAGE;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUESTED_RANGE_NOT_SATISFIABLE;
import static io.netty.handler.codec.http.HttpResponseStatus.UNPROCESSABLE_ENTITY;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.skep.edge.http.Call;
import org.skep.edge.http.HttpFailure;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Slot;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.DiskFullException;
import org.skep.engine.store.PieceDraft;
import org.skep.protocol.orcp.UploadHeaders;

/** Takes a content's bytes by PUT, whole or in parts, and keeps each fragment that is right. */
public final class UploadLink extends Link {

  /** The reply to a PUT. */
  public record Progress(long offset, long length, boolean complete) {}

  public UploadLink(ContentStore store, Allowance allowance) {
    super(store, allowance);
  }

  /** The rest of the path is ignored: given a final slash, curl adds the file's name. */
  @Override
  public void serve(Call call, List<String> rest) throws IOException, InterruptedException {
    call.allow("HEAD", "PUT");
    if (call.method().equals("HEAD")) {
      tellOffset(call);
      call.begin(OK, 0);
      return;
    }
    try {
      ByteRange range = rangeOf(call);
      Slot slot = connect(call);
      try {
        receive(new MeteredBody(call.openBody(), allowance.downlink()), range);
      } finally {
        slot.close();
      }
      store.sync();
    } catch (DiskFullException e) {
      throw new HttpFailure(INSUFFICIENT_STORAGE, "the edge's disk is full");
    } finally {
      tellOffset(call);
    }
    boolean complete = store.isComplete();
    call.reply(
        complete ? OK : ACCEPTED,
        new Progress(store.verifiedPrefix(), store.totalBytes(), complete));
  }

  private void tellOffset(Call call) {
    call.setHeader(UploadHeaders.OFFSET, store.verifiedPrefix());
    call.setHeader(UploadHeaders.LENGTH, store.totalBytes());
  }

  private ByteRange rangeOf(Call call) {
    long size = store.totalBytes();
    ByteRange range =
        call.header("Content-Range")
            .map(header -> ByteRange.sent(header, size))
            .orElseGet(() -> new ByteRange(0, size));
    long length = call.bodyLength().orElse(range.length());
    if (length != range.length()) {
      throw new HttpFailure(
          BAD_REQUEST, "Content-Length: must be %s, but is %s".formatted(range.length(), length));
    }
    if (range.start() > store.verifiedPrefix()) {
      throw new HttpFailure(
          REQUESTED_RANGE_NOT_SATISFIABLE,
          "Content-Range: must start at or before byte " + store.verifiedPrefix());
    }
    return range;
  }

  /**
   * Of a fragment that the range only touches, the head is here already and the tail is dropped.
   */
  private void receive(MeteredBody body, ByteRange range) throws IOException, InterruptedException {
    long position = range.start();
    while (position < range.end()) {
      int piece = (int) (position / store.torrent().pieceBytes());
      long length =
          Math.min(range.end(), store.pieceOffset(piece) + store.pieceLength(piece)) - position;
      if (length == store.pieceLength(piece)) {
        receivePiece(body, piece);
      } else {
        body.skip(length);
      }
      position += length;
    }
  }

  private void receivePiece(MeteredBody body, int piece) throws IOException, InterruptedException {
    int length = store.pieceLength(piece);
    try (PieceDraft draft = store.draft(piece)) {
      int done = 0;
      while (done < length) {
        ByteBuffer bytes = body.next(length - done);
        int count = bytes.remaining();
        draft.write(done, bytes);
        done += count;
      }
      if (!draft.commit()) {
        throw new HttpFailure(
            UNPROCESSABLE_ENTITY,
            "fragment %s, from byte %s, does not match its hash in the index"
                .formatted(piece, store.pieceOffset(piece)));
      }
    }
  }
}
