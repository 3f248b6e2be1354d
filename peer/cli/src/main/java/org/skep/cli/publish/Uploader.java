package org.skep.cli.publish;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.skep.protocol.Failure;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.orcp.UploadHeaders;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** Sends a source's bytes to an upload link, going on from the verified offset after a break. */
final class Uploader {
  /** A multiple of every fragment size, so that no part ends inside a fragment. */
  private static final long PART = 16 << 20;

  private static final Duration PART_LIMIT = Duration.ofMinutes(3);
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration LOOK_UP = Duration.ofSeconds(3);
  private static final int FRUITLESS_ATTEMPTS = 30;

  /** An edge that only restarts is back by then, and keeps what it has. */
  private static final int ATTEMPTS_BEFORE_DOUBT = 5;

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final Source source;
  private final Layout layout;
  private final LongConsumer progress;
  private final Supplier<Secret> links;
  private final Runnable doubt;
  private long furthest;
  private int fruitless;

  /**
   * Prepares an upload.
   *
   * @param links asked after each break and during each wait, since the reservation may have moved
   * @param doubt told of each failed attempt once the edge seems to be gone
   */
  Uploader(Source source, LongConsumer progress, Supplier<Secret> links, Runnable doubt) {
    this.source = source;
    this.layout = new Layout(source);
    this.progress = progress;
    this.links = links;
    this.doubt = doubt;
  }

  void send() throws InterruptedException {
    while (true) {
      URI link = currentLink();
      try {
        long offset =
            offsetAfter(HttpRequest.newBuilder(link).method("HEAD", BodyPublishers.noBody()));
        while (offset < source.size()) {
          offset = sendPart(link, offset);
        }
        return;
      } catch (IOException e) {
        source.checkUnchanged();
        if (++fruitless == FRUITLESS_ATTEMPTS) {
          throw new PublishException(
              "cannot upload to the edge at %s: %s"
                  .formatted(
                      link.getAuthority(), requireNonNullElse(e.getMessage(), "no connection")),
              e);
        }
        if (fruitless >= ATTEMPTS_BEFORE_DOUBT) {
          doubt.run();
        }
        Thread.sleep(PAUSE.toMillis());
      }
    }
  }

  private long sendPart(URI link, long start) throws IOException, InterruptedException {
    long end = Math.min(start + PART, source.size());
    try (InputStream bytes = new SpanStream(layout.spansBetween(start, end))) {
      long reached =
          offsetAfter(
              HttpRequest.newBuilder(link)
                  .header(
                      "Content-Range", "bytes %s-%s/%s".formatted(start, end - 1, source.size()))
                  .PUT(
                      BodyPublishers.fromPublisher(
                          BodyPublishers.ofInputStream(() -> bytes), end - start)));
      if (reached <= start) {
        throw new IOException("it keeps none of what it is sent");
      }
      return reached;
    }
  }

  private long offsetAfter(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<byte[]> reply = exchange(request.timeout(PART_LIMIT).build());
    int status = reply.statusCode();
    // The link has moved, another upload holds it, or the edge has no connection to spare.
    if (Set.of(404, 409, 416, 503).contains(status)) {
      throw new IOException(reason(reply));
    }
    if (status / 100 != 2) {
      source.checkUnchanged();
      throw new PublishException("the edge refused the upload: " + reason(reply));
    }
    long offset =
        reply
            .headers()
            .firstValueAsLong(UploadHeaders.OFFSET)
            .orElseThrow(() -> new PublishException("the edge's link is not one of Skep's"));
    if (offset > furthest) {
      progress.accept(offset - furthest);
      furthest = offset;
      fruitless = 0;
    }
    return offset;
  }

  /** An edge that hangs breaks nothing, so only the server can say that waiting is in vain. */
  private HttpResponse<byte[]> exchange(HttpRequest request)
      throws IOException, InterruptedException {
    Future<HttpResponse<byte[]>> reply = http.sendAsync(request, BodyHandlers.ofByteArray());
    try {
      while (true) {
        try {
          return reply.get(LOOK_UP.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          if (!currentLink().equals(request.uri())) {
            throw new IOException("the upload has moved to another edge", e);
          }
        }
      }
    } catch (ExecutionException e) {
      throw new IOException(requireNonNullElse(e.getCause(), e).getMessage(), e);
    } finally {
      reply.cancel(true);
    }
  }

  private URI currentLink() {
    return URI.create(links.get().value());
  }

  private static String reason(HttpResponse<byte[]> reply) {
    try {
      return new MessageReader(Limits.DEFAULT).read(reply.body(), Failure.class).reason();
    } catch (Refusal e) {
      return "HTTP " + reply.statusCode();
    }
  }
}
