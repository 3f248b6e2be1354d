package org.skep.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.skep.vocabulary.Refusal;

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and never replaces a character. */
public final class StrictText {
  private static final int SHORT = 8 << 10;

  private StrictText() {}

  /** The text of a body, or a refusal if its bytes are not text. */
  public static String decode(byte[] body) {
    StringWriter text = new StringWriter();
    try (Reader reader = reader(body)) {
      reader.transferTo(text);
    } catch (IOException e) {
      throw undecodable();
    }
    return text.toString();
  }

  /** Decodes as it is read, and throws a CharacterCodingException at the first bad byte. */
  static Reader reader(byte[] body) {
    if (startsWith(body, 0xEF, 0xBB, 0xBF)) {
      return reader(body, 3, UTF_8);
    }
    if (startsWith(body, 0xFF, 0xFE)) {
      return reader(body, 2, UTF_16LE);
    }
    if (startsWith(body, 0xFE, 0xFF)) {
      return reader(body, 2, UTF_16BE);
    }
    // JSON opens with an ASCII character, which UTF-16 pads with a zero on one side.
    if (body.length >= 2 && (body[0] == 0 || body[1] == 0)) {
      return reader(body, 0, body[0] == 0 ? UTF_16BE : UTF_16LE);
    }
    return reader(body, 0, UTF_8);
  }

  private static Reader reader(byte[] body, int start, Charset charset) {
    int length = body.length - start;
    // A stream's decoder takes 8 KiB of buffer, however little there is to read.
    if (length < SHORT && charset.equals(UTF_8) && isAscii(body)) {
      return new StringReader(new String(body, UTF_8));
    }
    return new InputStreamReader(
        new ByteArrayInputStream(body, start, length), charset.newDecoder());
  }

  private static boolean isAscii(byte[] body) {
    for (byte each : body) {
      if (each < 0) {
        return false;
      }
    }
    return true;
  }

  static Refusal undecodable() {
    return Refusal.invalid("body", "must be text in UTF-8 or UTF-16");
  }

  private static boolean startsWith(byte[] body, int... mark) {
    return body.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> body[i] == (byte) mark[i]);
  }
}
