package org.skep.web.site;

import org.skep.protocol.json.Limits;
import org.skep.vocabulary.Text;

/** Holds a name from a file to the rules that the message reader applies to every id. */
final class Names {
  private Names() {}

  static String checked(String name, Limits limits) {
    if (name.codePointCount(0, name.length()) > limits.idLength()) {
      throw new IllegalArgumentException(
          "must have at most "
              + limits.idLength()
              + " characters, but is "
              + Text.quote(name)
              + limits.idLengthAdvice());
    }
    if (name.codePoints().anyMatch(Names::isUnprintable)) {
      throw new IllegalArgumentException("must be printable text, but is " + Text.quote(name));
    }
    return name;
  }

  private static boolean isUnprintable(int point) {
    return Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE;
  }
}
