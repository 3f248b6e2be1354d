package org.skep.web.site;

import java.io.IOException;
import java.io.Reader;

/**
 * Reads text without the invisible characters that pasting leaves behind. Line numbers are
 * unchanged.
 */
final class TidyText extends Reader {
  private static final String INVISIBLE = "\u200B\u200E\u200F\u2060\uFEFF";

  private final String text;
  private final int end;
  private int position;
  private int allowed;

  /** The parser tried to read more characters than were allowed. */
  static final class Overrun extends IOException {}

  TidyText(String text) {
    this.text = text;
    // DOS tools end a file with Ctrl-Z.
    end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
  }

  /** Returns the start of the text, tidied, up to this many characters. */
  static String start(String text, int most) {
    char[] start = new char[Math.min(most, text.length())];
    return new String(start, 0, new TidyText(text).fill(start, 0, start.length));
  }

  /** Sets how many characters may be read from here on, which bounds what a parser can gather. */
  void allow(int characters) {
    allowed = characters;
  }

  @Override
  public int read(char[] into, int offset, int length) throws Overrun {
    int count = fill(into, offset, length);
    allowed -= count;
    if (allowed < 0) {
      throw new Overrun();
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public void close() {}

  private int fill(char[] into, int offset, int length) {
    int count = 0;
    while (count < length && position < end) {
      char next = text.charAt(position++);
      if (INVISIBLE.indexOf(next) < 0) {
        into[offset + count++] = Character.getType(next) == Character.SPACE_SEPARATOR ? ' ' : next;
      }
    }
    return count;
  }
}
