package org.skep.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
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
    return Arrays.stream(requireNonNullElse(query, "").split("&", -1))
        .filter(pair -> !pair.isEmpty())
        .map(pair -> pair.replace("+", "%20").split("=", 2))
        .map(pair -> new Parameter(text("query", pair[0]), pair.length > 1 ? pair[1] : ""))
        .toList();
  }

  /** One parameter of a query. */
  public record Parameter(String name, String encoded) {
    public byte[] bytes() {
      return UrlText.bytes(Text.printable(name), encoded);
    }

    public String text() {
      return UrlText.text(Text.printable(name), encoded);
    }

    @Override
    public String toString() {
      // The value may be a key.
      return name;
    }
  }

  public static String text(String field, String encoded) {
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

  private static byte[] bytes(String field, String encoded) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(encoded.length());
    int at = 0;
    while (at < encoded.length()) {
      if (encoded.charAt(at) != '%') {
        bytes.write(encoded.charAt(at++));
      } else if (at + 2 < encoded.length()
          && HexFormat.isHexDigit(encoded.charAt(at + 1))
          && HexFormat.isHexDigit(encoded.charAt(at + 2))) {
        bytes.write(HexFormat.fromHexDigits(encoded, at + 1, at + 3));
        at += 3;
      } else {
        throw Refusal.invalid(field, "expected two hexadecimal digits after a percent sign");
      }
    }
    return bytes.toByteArray();
  }
}
