package org.skep.vocabulary.signing;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jose4j.json.JsonUtil;
import org.jose4j.lang.JoseException;

/** The members of a signed JSON object. Unlike a message, it is read strictly. */
final class Claims {
  private static final long LAST_SECOND = Instant.parse("9999-12-31T23:59:59Z").getEpochSecond();

  private final Map<String, Object> members;

  private Claims(Map<String, Object> members) {
    this.members = members;
  }

  static Claims parse(String json) {
    try {
      return new Claims(JsonUtil.parseJson(json));
    } catch (JoseException | RuntimeException e) {
      throw new IllegalArgumentException("must have a JSON object as its payload", e);
    }
  }

  /** Sorts the members, so that equal statements have equal signatures. */
  static String write(Map<String, Object> members) {
    return JsonUtil.toJson(new TreeMap<>(members));
  }

  <T> T text(String name, Function<String, T> type) {
    if (!(members.get(name) instanceof String text)) {
      throw mustBe(name, "text");
    }
    try {
      return type.apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("has a claim " + name + " that " + e.getMessage(), e);
    }
  }

  long number(String name) {
    if (!(members.get(name) instanceof Long number)) {
      throw mustBe(name, "a whole number");
    }
    return number;
  }

  List<Long> numbers(String name) {
    if (!(members.get(name) instanceof List<?> items)
        || !items.stream().allMatch(Long.class::isInstance)) {
      throw mustBe(name, "an array of whole numbers");
    }
    return items.stream().map(Long.class::cast).toList();
  }

  Instant time(String name) {
    long seconds = number(name);
    if (seconds < 0 || seconds > LAST_SECOND) {
      throw mustBe(name, "a time in seconds since 1970");
    }
    return Instant.ofEpochSecond(seconds);
  }

  private static IllegalArgumentException mustBe(String name, String expected) {
    return new IllegalArgumentException("must have a claim " + name + " that is " + expected);
  }
}
