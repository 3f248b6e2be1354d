package org.skep.vocabulary;

import java.text.Normalizer;
import java.util.Locale;

/** Makes users' text safe to show inside a message, a log line or a terminal. */
public final class Text {
  private static final int QUOTED_LENGTH = 80;

  private Text() {}

  /** The value in quotes, on one line, and cut short if it is long. */
  public static String quote(Object value) {
    String text = value.toString();
    if (text.codePointCount(0, text.length()) > QUOTED_LENGTH) {
      text = text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "...";
    }
    return '"' + printable(text) + '"';
  }

  /** The text with each control character written as an escape. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      shown.append(Character.isISOControl(c) ? "\\x%02x".formatted((int) c) : String.valueOf(c));
    }
    return shown.toString();
  }

  /** Makes text comparable whatever its case, in any script and any database locale. */
  public static String fold(String text) {
    String folded = text.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT).replace('ς', 'σ');
    return Normalizer.normalize(folded, Normalizer.Form.NFC);
  }
}
