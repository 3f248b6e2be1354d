package org.skep.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Identifier;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/** Percent-decoding that keeps raw bytes raw, and never replaces a character. */
public final class UrlText {
  /** Payara refuses a path with a backslash, and resolves dot segments, escaped or not. */
  private static final Pattern UNADDRESSABLE = Pattern.compile("\\\\|(^|/)\\.\\.?(/|$)");

  private UrlText() {}

  /** The parameters of a raw query in order, still encoded. Only {@code &} separates them. */
  public static List<Parameter> parameters(@Nullable String query) {
    List<Parameter> parameters = new ArrayList<>();
    for (String pair : requireNonNullElse(query, "").replace("+", "%20").split("&", -1)) {
      int end = pair.indexOf('=');
      if (end >= 0) {
        parameters.add(
            new Parameter(text("query", pair.substring(0, end)), pair.substring(end + 1)));
      } else if (!pair.isEmpty()) {
        parameters.add(new Parameter(text("query", pair), ""));
      }
    }
    return parameters;
  }

  /** One parameter of a query. */
  public record Parameter(String name, String encoded) {
    public byte[] bytes() {
      return UrlText.bytes(Text.printable(name), encoded);
    }

    public String text() {
      return isPlain(encoded) ? encoded : UrlText.text(Text.printable(name), encoded);
    }

    @Override
    public String toString() {
      // The value may be a key.
      return name;
    }
  }

  public static String text(String field, String encoded) {
    if (isPlain(encoded)) {
      return encoded;
    }
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes(field, encoded))).toString();
      if (text.indexOf('\0') >= 0) {
        throw Refusal.invalid(field, "must not hold a NUL");
      }
      return text;
    } catch (CharacterCodingException e) {
      throw Refusal.invalid(field, "must be text in UTF-8");
    }
  }

  /** Refuses a new id that could never be named in a path, and so never renewed or removed. */
  public static <T extends Identifier> T addressable(String field, T id) {
    if (UNADDRESSABLE.matcher(id.value()).find()) {
      throw Refusal.invalid(
          field, "must not hold a backslash, or be or hold a path step of dots: " + Text.quote(id));
    }
    return id;
  }

  /** Whether the text is ASCII without escapes, which is the common case and needs no decoding. */
  private static boolean isPlain(String encoded) {
    for (int i = 0; i < encoded.length(); i++) {
      char each = encoded.charAt(i);
      if (each == '%' || each == 0 || each > '~') {
        return false;
      }
    }
    return true;
  }

  private static byte[] bytes(String field, String encoded) {
    ByteBuffer bytes = ByteBuffer.allocate(encoded.length());
    int at = 0;
    while (at < encoded.length()) {
      if (encoded.charAt(at) != '%') {
        bytes.put((byte) encoded.charAt(at++));
      } else if (at + 2 < encoded.length()
          && HexFormat.isHexDigit(encoded.charAt(at + 1))
          && HexFormat.isHexDigit(encoded.charAt(at + 2))) {
        bytes.put((byte) HexFormat.fromHexDigits(encoded, at + 1, at + 3));
        at += 3;
      } else {
        throw Refusal.invalid(field, "expected two hexadecimal digits after a percent sign");
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
