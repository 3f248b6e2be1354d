package org.skep.protocol.json;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.vocabulary.Identifier;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/** Turns one piece of text, from a body or a query, into the value that a field holds. */
final class Values {
  private final Limits limits;

  Values(Limits limits) {
    this.limits = limits;
  }

  /** Forms and scripts send an empty string for a key or an address that they do not have. */
  static boolean meansAbsent(Field field, String text) {
    return text.isEmpty()
        && field.isOptional()
        && (field.type() == Secret.class || field.type() == IpAddress.class);
  }

  /** Whether true and false can stand for a value of this field. */
  static boolean takesBoolean(Field field) {
    return isBoolean(field.type()) || field.type().isEnum();
  }

  /** What the field must be, in words that can follow "must be". */
  static String expected(Field field) {
    Class<?> type = field.type();
    if (field.isElement()) {
      return "an object";
    }
    if (type.isRecord()) {
      return expected(Shape.of(type).fields().get(0));
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(Object::toString)
          .collect(Collectors.joining(", ", "one of ", ""));
    }
    if (type == Instant.class) {
      return "an RFC 3339 time";
    }
    if (isBoolean(type)) {
      return "true or false";
    }
    return Numbers.isNumber(type) ? "a number" : "text";
  }

  Object read(Field field, String text, Place place) {
    Class<?> type = field.type();
    if (field.isElement()) {
      throw place.refuse("must be an object");
    }
    if (type.isRecord()) {
      return scalar(type, text, place);
    }
    if (type == String.class) {
      return wellFormed(text, place);
    }
    if (Numbers.isNumber(type)) {
      return Numbers.read(field, text, place);
    }
    return word(type, text.strip())
        .orElseThrow(
            () -> place.refuse("must be " + expected(field) + ", but is " + Text.quote(text)));
  }

  private Object scalar(Class<?> type, String text, Place place) {
    if (Identifier.class.isAssignableFrom(type)) {
      int length = text.codePointCount(0, text.length());
      if (length > limits.idLength()) {
        throw place.refuse(
            "must have at most "
                + limits.idLength()
                + " characters, but has "
                + length
                + limits.idLengthAdvice());
      }
    }
    Shape shape = Shape.of(type);
    return shape
        .parse(place, text)
        .orElseGet(() -> shape.create(place, read(shape.fields().get(0), text, place)));
  }

  private static String wellFormed(String text, Place place) {
    if (text.indexOf('\0') >= 0) {
      throw place.refuse("must not hold a NUL character");
    }
    if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      throw place.refuse("must not hold half of a surrogate pair");
    }
    return text;
  }

  private static Optional<?> word(Class<?> type, String text) {
    if (isBoolean(type)) {
      return truth(text);
    }
    if (type == Instant.class) {
      return instant(text);
    }
    if (type.isEnum()) {
      return constant(type, text)
          .or(() -> truth(text).flatMap(yes -> constant(type, yes ? "YES" : "NO")));
    }
    throw new IllegalStateException(type + " cannot be part of a message");
  }

  private static Optional<Boolean> truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> Optional.of(true);
      case "false", "no" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  private static Optional<Object> constant(Class<?> type, String name) {
    return Arrays.<Object>stream(type.getEnumConstants())
        .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(name))
        .findAny();
  }

  private static Optional<Instant> instant(String text) {
    try {
      return Optional.of(OffsetDateTime.parse(text).toInstant());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static boolean isBoolean(Class<?> type) {
    return type == boolean.class || type == Boolean.class;
  }
}
