package org.skep.vocabulary;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** BitTorrent's name for a torrent: the SHA-1 of its info dictionary, in hexadecimal. */
public record InfoHash(String value) implements Scalar<String> {
  public static final int BYTES = 20;
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}{40}");

  public InfoHash {
    if (!HEX.matcher(value).matches()) {
      throw new IllegalArgumentException(
          "must be 40 hexadecimal digits, but is " + Text.quote(value));
    }
    value = value.toLowerCase(Locale.ROOT);
  }

  public static InfoHash of(byte[] bytes) {
    return new InfoHash(HexFormat.of().formatHex(bytes));
  }

  public byte[] bytes() {
    return HexFormat.of().parseHex(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
