package org.skep.protocol.json;

import java.io.IOException;
import java.io.Reader;

/**
 * Converts letters outside strings to lower case, because X.609.2's examples write a bare TRUE and
 * Jackson has no switch for that. The length is unchanged, so the positions in errors stay correct.
 */
final class LowerCaseLiterals extends Reader {
  private final Reader json;
  private boolean inString;
  private boolean escaped;
  private boolean afterDigit;

  LowerCaseLiterals(Reader json) {
    this.json = json;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = json.read(buffer, offset, length);
    for (int i = offset; i < offset + count; i++) {
      buffer[i] = next(buffer[i]);
    }
    return count;
  }

  private char next(char c) {
    if (inString) {
      inString = escaped || c != '"';
      escaped = !escaped && c == '\\';
      return c;
    }
    // A number may be an id, so its exponent stays as it was written.
    boolean lower = c >= 'A' && c <= 'Z' && !afterDigit;
    inString = c == '"';
    afterDigit = c >= '0' && c <= '9';
    return lower ? Character.toLowerCase(c) : c;
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
