package org.skep.protocol.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.skep.protocol.Failure;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.vocabulary.Refusal;

/** What the server answered, and the ways to read it. */
final class Reply {
  /** The server has held the ids to its own limit, which may be above the default. */
  private static final MessageReader READER =
      new MessageReader(new Limits(Limits.DEFAULT.nesting(), Integer.MAX_VALUE));

  private static final Pattern NEXT_QUERY =
      Pattern.compile("<[^>?]*\\?([^>#]*)[^>]*>[^,]*?;\\s*rel=\"?next\\b");
  private static final int REASON_BYTES = 1000;

  private final HttpResponse<byte[]> response;

  Reply(HttpResponse<byte[]> response) {
    this.response = response;
  }

  Reply orThrow() {
    if (response.statusCode() / 100 != 2) {
      Optional<String> reason = reason();
      throw new SkepException(
          response.statusCode(),
          reason.orElse(response.uri() + " gave no reason"),
          reason.isPresent(),
          retryAfter().orElse(null));
    }
    return this;
  }

  byte[] bytes() {
    return response.body();
  }

  <T> T as(Class<T> type) {
    return understood(() -> READER.read(bytes(), type));
  }

  <T> List<T> asList(Class<T> type) {
    return understood(() -> READER.readList(bytes(), type));
  }

  /** Only the link's query is taken, so that no reply can send the token to another address. */
  Optional<String> nextPageQuery() {
    return response.headers().allValues("Link").stream()
        .flatMap(link -> NEXT_QUERY.matcher(link).results())
        .map(match -> match.group(1))
        .findFirst();
  }

  private <T> T understood(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Refusal e) {
      throw new SkepException(
          "the reply from " + response.uri() + " is not one of Skep's: " + e.reason(), e);
    }
  }

  /** Skep gives its reasons as JSON, or as plain text on the routes of X.609.9. */
  private Optional<String> reason() {
    String type = response.headers().firstValue("Content-Type").orElse("");
    if (type.startsWith("text/plain") && bytes().length > 0) {
      return Optional.of(
          new String(bytes(), 0, Math.min(bytes().length, REASON_BYTES), UTF_8).strip());
    }
    try {
      return Optional.of(READER.read(bytes(), Failure.class).reason());
    } catch (Refusal e) {
      return Optional.empty();
    }
  }

  private Optional<Duration> retryAfter() {
    return response
        .headers()
        .firstValue("Retry-After")
        .filter(seconds -> seconds.matches("\\d{1,9}"))
        .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)));
  }
}
