package org.skep.edge.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.eclipse.jetty.http.HttpStatus.NOT_FOUND_404;
import static org.eclipse.jetty.http.HttpStatus.OK_200;
import static org.eclipse.jetty.http.HttpStatus.PARTIAL_CONTENT_206;
import static org.eclipse.jetty.http.HttpStatus.RANGE_NOT_SATISFIABLE_416;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.skep.edge.http.Call;
import org.skep.edge.http.HttpFailure;
import org.skep.edge.http.HttpServer;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Throttle;
import org.skep.engine.store.ContentStore;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.torrent.Torrent;

/** Serves a complete content, or one of its files, by GET with ranges. */
public final class DownloadLink extends Link {

  public DownloadLink(ContentStore store, Allowance allowance) {
    super(store, allowance);
  }

  @Override
  public void serve(Call call, List<String> rest) throws IOException {
    call.allow("GET", "HEAD");
    ByteRange file = rest.isEmpty() ? new ByteRange(0, store.totalBytes()) : placeOf(rest);
    if (!store.isComplete()) {
      throw call.unavailable(
          "the edge has %s of %s bytes so far"
              .formatted(store.verifiedBytes(), store.totalBytes()));
    }
    String tag = "\"" + store.infoHash() + "\"";
    Optional<ByteRange> part =
        call.header("Range")
            .filter(range -> call.header("If-Range").orElse(tag).equals(tag))
            .flatMap(range -> ByteRange.wanted(range, file.length()));
    ByteRange range = part.orElseGet(() -> new ByteRange(0, file.length()));
    if (part.isPresent() && range.length() == 0) {
      call.setHeader("Content-Range", "bytes */" + file.length());
      throw new HttpFailure(
          RANGE_NOT_SATISFIABLE_416, "Range: lies beyond the " + file.length() + " bytes");
    }
    connect(call);
    describe(call, rest.isEmpty() ? store.torrent().name() : rest.get(rest.size() - 1), tag);
    if (part.isPresent()) {
      call.setHeader(
          "Content-Range",
          "bytes %s-%s/%s".formatted(range.start(), range.end() - 1, file.length()));
    }
    call.begin(
        part.isPresent() ? PARTIAL_CONTENT_206 : OK_200,
        OptionalLong.of(range.length()),
        call.method().equals("HEAD")
            ? call::end
            : () -> send(call, file.start() + range.start(), file.start() + range.end()));
  }

  private static void describe(Call call, String name, String tag) {
    String escaped = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    call.setHeader("Content-Type", "application/octet-stream");
    call.setHeader(
        "Content-Disposition",
        "attachment; filename=\"%s\"; filename*=UTF-8''%s"
            .formatted(name.replaceAll("[^\\w. -]", "_"), escaped));
    call.setHeader("Accept-Ranges", "bytes");
    call.setHeader("ETag", tag);
  }

  private ByteRange placeOf(List<String> path) throws IOException {
    long offset = 0;
    for (Torrent.File file : store.torrent().files()) {
      if (file.path().equals(path)) {
        return new ByteRange(offset, offset + file.bytes());
      }
      offset += file.bytes();
    }
    throw new HttpFailure(NOT_FOUND_404, "there is no file " + Text.quote(String.join("/", path)));
  }

  private void send(Call call, long start, long end) throws IOException {
    if (start == end) {
      call.end();
      return;
    }
    Throttle throttle = allowance.uplink();
    int count = (int) Math.min(end - start, Math.min(HttpServer.BUFFER_BYTES, throttle.quantum()));
    call.after(throttle.reserve(count), () -> sendPart(call, start, count, end));
  }

  private void sendPart(Call call, long start, int count, long end) throws IOException {
    if (allowance.isClosed()) {
      call.abort();
      return;
    }
    call.write(
        count,
        buffer -> store.read(start, buffer),
        () -> {
          allowance.uplink().count(count);
          send(call, start + count, end);
        });
  }
}
