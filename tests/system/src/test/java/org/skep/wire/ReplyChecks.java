package org.skep.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;

/** Reads and checks what the replies of all protocols have in common. */
public final class ReplyChecks {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern NEXT = Pattern.compile("(?<=<)[^>]+(?=>; ?rel=\"next\")");
  private static final int MOST_PAGES = 20;

  private ReplyChecks() {}

  public static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** The items of an array, which must be there even when it is empty. */
  public static List<String> texts(JsonNode array) {
    assertThat(array.isArray()).as("%s is an array", array).isTrue();
    return array.valueStream().map(JsonNode::asText).toList();
  }

  /** One field of each item of an array. */
  public static List<String> texts(JsonNode array, String field) {
    assertThat(array.isArray()).as("%s is an array", array).isTrue();
    return array.valueStream().map(item -> item.path(field).asText()).toList();
  }

  /** A failure in JSON whose reason has all these words. */
  public static void assertRefused(HttpReply reply, int status, String... words) {
    reply.expect(status);
    assertThat(reply.header("Content-Type").orElse("")).startsWith("application/json");
    assertThat(reply.at("/reason").asText()).isNotBlank();
    for (String word : words) {
      assertThat(reply.at("/reason").asText()).containsIgnoringCase(word);
    }
  }

  /** OCMP's 400, which is plain text. */
  public static void assertPlainBadRequest(HttpReply reply, String... words) {
    reply.expect(400);
    assertThat(reply.header("Content-Type").orElse("")).startsWith("text/plain");
    assertThat(reply.text()).contains(words);
  }

  /** A 401 that says how to authenticate. */
  public static void assertChallenged(HttpReply reply) {
    assertRefused(reply, 401);
    assertThat(reply.header("WWW-Authenticate").orElse("")).startsWith("Bearer");
  }

  /** Every page of a list, found by following its links. */
  public static List<HttpReply> pages(Http caller, String first) {
    List<HttpReply> pages = new ArrayList<>();
    Optional<String> next = Optional.of(first);
    while (next.isPresent()) {
      assertThat(pages).as("pages so far").hasSizeLessThan(MOST_PAGES);
      HttpReply page = caller.get(next.get()).expect(200);
      pages.add(page);
      next =
          page.header("Link")
              .flatMap(link -> NEXT.matcher(link).results().findFirst())
              .map(MatchResult::group)
              .map(ReplyChecks::target);
    }
    return pages;
  }

  /** The path and query of a URL that the server gave out. */
  public static String target(String url) {
    URI uri = URI.create(url);
    return uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
  }
}
