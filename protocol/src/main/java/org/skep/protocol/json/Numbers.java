package org.skep.protocol.json;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skep.vocabulary.Text;

/** Reads decimal numbers, bounded so that none is costly to hold or compare. */
final class Numbers {
  private static final int MAX_LENGTH = 40;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?\\d+(?:\\.\\d+)?(?:[eE][+-]?(\\d+))?");
  private static final BigDecimal MAX_EXPONENT = BigDecimal.valueOf(30);
  private static final Set<Class<?>> TYPES =
      Set.of(int.class, Integer.class, long.class, Long.class, BigDecimal.class);

  private Numbers() {}

  static boolean isNumber(Class<?> type) {
    return TYPES.contains(type);
  }

  static Object read(Field field, String text, Place place) {
    BigDecimal number = decimal(text.strip(), place);
    if (number.signum() < 0 && !field.isSigned()) {
      throw place.refuse("must not be negative, but is " + Text.quote(text));
    }
    if (field.type() == BigDecimal.class) {
      return number;
    }
    if (number.scale() > 0) {
      throw place.refuse("must be a whole number, but is " + Text.quote(text));
    }
    boolean wide = field.type() == long.class || field.type() == Long.class;
    long most = wide ? Long.MAX_VALUE : Integer.MAX_VALUE;
    if (number.abs().compareTo(BigDecimal.valueOf(most)) > 0) {
      throw place.refuse("is too large: " + Text.quote(text));
    }
    if (wide) {
      return number.longValueExact();
    }
    return number.intValueExact();
  }

  /** Equal numbers come out equal, however they were written. */
  private static BigDecimal decimal(String text, Place place) {
    if (text.length() > MAX_LENGTH) {
      throw place.refuse("must be a number of at most " + MAX_LENGTH + " characters");
    }
    Matcher parts = DECIMAL.matcher(text);
    if (!parts.matches()) {
      throw place.refuse("must be a number, but is " + Text.quote(text));
    }
    if (parts.group(1) != null && new BigDecimal(parts.group(1)).compareTo(MAX_EXPONENT) > 0) {
      throw place.refuse("must have an exponent within " + MAX_EXPONENT + ", but is " + text);
    }
    BigDecimal number = new BigDecimal(text).stripTrailingZeros();
    return number.scale() < 0 ? number.setScale(0) : number;
  }
}
