package org.skep.edge.link;

import static org.eclipse.jetty.http.HttpStatus.BAD_REQUEST_400;
import static org.eclipse.jetty.http.HttpStatus.OK_200;
import static org.eclipse.jetty.http.HttpStatus.RANGE_NOT_SATISFIABLE_416;

import java.io.IOException;
import java.util.List;
import org.skep.edge.http.Call;
import org.skep.edge.http.HttpFailure;
import org.skep.engine.limit.Allowance;
import org.skep.engine.store.ContentStore;

/** Takes a content's bytes by PUT, whole or in parts, and keeps each fragment that is right. */
public final class UploadLink extends Link {

  public UploadLink(ContentStore store, Allowance allowance) {
    super(store, allowance);
  }

  /** The rest of the path is ignored: given a final slash, curl adds the file's name. */
  @Override
  public void serve(Call call, List<String> rest) throws IOException {
    call.allow("HEAD", "PUT");
    UploadReceiver.tellOffset(call, store);
    if (call.method().equals("HEAD")) {
      call.reply(OK_200);
      return;
    }
    ByteRange range = rangeOf(call);
    new UploadReceiver(call, store, allowance.downlink(), connect(call), range).start();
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
          BAD_REQUEST_400,
          "Content-Length: must be %s, but is %s".formatted(range.length(), length));
    }
    if (range.start() > store.verifiedPrefix()) {
      throw new HttpFailure(
          RANGE_NOT_SATISFIABLE_416,
          "Content-Range: must start at or before byte " + store.verifiedPrefix());
    }
    return range;
  }
}
