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
import org.jspecify.annotations.Nullable;
import org.skep.engine.retry.Backoff;
import org.skep.engine.retry.Retry;
import org.skep.protocol.Failure;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.orcp.UploadHeaders;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** Sends a source's bytes to an upload link, going on from the verified offset after a break. */
final class LinkUploader {
  /** A multiple of every fragment size, so that no part ends inside a fragment. */
  private static final long PART = 16 << 20;

  private static final Duration PART_LIMIT = Duration.ofMinutes(3);
  private static final Duration LINK_CHECK_INTERVAL = Duration.ofSeconds(3);
  private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(500), Duration.ofSeconds(4));

  /** How long the upload goes on trying without getting any further. */
  private static final Duration RETRY_LIMIT = Duration.ofMinutes(1);

  /** An edge that is only restarting is back within this many attempts, and keeps what it has. */
  private static final int ATTEMPTS_BEFORE_PROBE = 5;

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final Source source;
  private final FragmentLayout layout;
  private final LongConsumer progress;
  private final Supplier<Secret> links;
  private final Runnable probe;
  private long furthest;
  private long offset;

  /** The link at which the offset holds. After a break both are looked up again. */
  private @Nullable URI link;

  /**
   * Prepares an upload.
   *
   * @param links asked after each break and during each wait, since the reservation may have moved
   * @param probe has the server check the edge; it is run after each failure once the edge seems
   *     gone
   */
  LinkUploader(Source source, LongConsumer progress, Supplier<Secret> links, Runnable probe) {
    this.source = source;
    this.layout = new FragmentLayout(source);
    this.progress = progress;
    this.links = links;
    this.probe = probe;
  }

  void send() throws InterruptedException {
    Retry retry =
        Retry.on(IOException.class::isInstance, BACKOFF)
            .within(RETRY_LIMIT)
            .notifying(
                (failure, failures) -> {
                  if (failures >= ATTEMPTS_BEFORE_PROBE) {
                    probe.run();
                  }
                });
    try {
      long reached;
      do {
        reached = retry.call(this::advance);
      } while (reached < source.size());
    } catch (IOException e) {
      throw new PublishException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Gets further, by sending a part or by learning that a broken one was kept in part. */
  private long advance() throws IOException, InterruptedException {
    URI target = link == null ? currentLink() : link;
    try {
      if (link == null) {
        long before = furthest;
        offset =
            offsetAfter(HttpRequest.newBuilder(target).method("HEAD", BodyPublishers.noBody()));
        link = target;
        if (offset > before || offset >= source.size()) {
          return offset;
        }
      }
      offset = sendPart(target, offset);
      return offset;
    } catch (IOException e) {
      link = null;
      source.checkUnchanged();
      throw new IOException(
          "cannot upload to the edge at %s: %s"
              .formatted(
                  target.getAuthority(), requireNonNullElse(e.getMessage(), "no connection")),
          e);
    }
  }

  private long sendPart(URI target, long start) throws IOException, InterruptedException {
    long end = Math.min(start + PART, source.size());
    try (InputStream bytes = new SpanStream(layout.spansBetween(start, end))) {
      long reached =
          offsetAfter(
              HttpRequest.newBuilder(target)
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
    long verified =
        reply
            .headers()
            .firstValueAsLong(UploadHeaders.OFFSET)
            .orElseThrow(() -> new PublishException("the edge's link is not one of Skep's"));
    if (verified > furthest) {
      progress.accept(verified - furthest);
      furthest = verified;
    }
    return verified;
  }

  /**
   * A hung edge leaves the connection open, so the server is asked whether the upload has moved.
   */
  private HttpResponse<byte[]> exchange(HttpRequest request)
      throws IOException, InterruptedException {
    Future<HttpResponse<byte[]>> reply = http.sendAsync(request, BodyHandlers.ofByteArray());
    try {
      while (true) {
        try {
          return reply.get(LINK_CHECK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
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
