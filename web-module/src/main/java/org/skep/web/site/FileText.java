package org.skep.web.site;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/** Finds the encoding of a file that Excel, PowerShell or an editor saved, and decodes it. */
final class FileText {
  private static final String MARK = "\uFEFF";
  private static final String REMEDY =
      "save the file as UTF-8, or name its encoding with --charset or ?charset=";
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

  /** The signs that text read as Windows-1252 was written in something else. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          String.join(
              "|",
              // A character that Western names and remarks do not use.
              "[^\\p{ASCII}À-ÏÑ-ÖØ-Üß-ïñ-öø-üŒœ\u00A0’“”–—…€°ºª©®§«»]",
              // A run of letters from another alphabet.
              "[À-ü]{4}|(?<![A-Za-zÀ-ü])[À-ü]{2,3}(?![A-Za-zÀ-ü])",
              // A capital or a sign within a word, which is how DOS code pages come out.
              "(?<=[A-Za-z])[À-ÜŒ“”€§](?=[a-z])"));

  private static final Pattern WORD_WITH_ACCENT = Pattern.compile("\\p{L}{0,40}[À-ü]\\p{L}{0,40}");
  private static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");
  private static final int SAMPLE_BYTES = 512;

  private FileText() {}

  /** The bytes, read as far as they are text in the charset. */
  private record Decoding(ByteBuffer in, Charset charset) {
    /** Keeps no text, since a buffer for all of it would be twice the size of the file. */
    static Decoding of(byte[] bytes, Charset charset) {
      CharsetDecoder decoder = charset.newDecoder();
      ByteBuffer in = ByteBuffer.wrap(bytes);
      CharBuffer scrap = CharBuffer.allocate(SAMPLE_BYTES);
      while (decoder.decode(in, scrap, true).isOverflow()) {
        scrap.clear();
      }
      return new Decoding(in, charset);
    }

    boolean whole() {
      return !in.hasRemaining();
    }

    String orRefuse() {
      String text = new String(in.array(), in.arrayOffset(), in.position(), charset);
      if (!whole()) {
        throw refusal(text, text.length(), "is not text in " + charset);
      }
      return text.startsWith(MARK) ? text.substring(1) : text;
    }
  }

  static String decode(byte[] bytes, Optional<String> declared, Consumer<String> notes) {
    if (startsWith(bytes, HexFormat.of().parseHex("504b0304"))
        || startsWith(bytes, HexFormat.of().parseHex("d0cf11e0"))) {
      throw Refusal.invalid("body", "is a workbook or an archive; save the sheet as CSV");
    }
    Optional<Charset> known =
        MARKED.stream()
            .filter(charset -> startsWith(bytes, MARK.getBytes(charset)))
            .findFirst()
            .or(() -> declared.map(FileText::named))
            .or(() -> unmarkedUtf16(bytes));
    Decoding decoding = Decoding.of(bytes, known.orElse(UTF_8));
    return known.isPresent() || decoding.whole() ? decoding.orRefuse() : western(bytes, notes);
  }

  /** Code pages cannot be told apart for certain, so the guess is always reported. */
  private static String western(byte[] bytes, Consumer<String> notes) {
    String text = new String(bytes, WESTERN);
    Matcher odd = NOT_WESTERN.matcher(text);
    if (odd.find()) {
      throw refusal(text, odd.start(), "is neither UTF-8 nor Western European text");
    }
    Matcher word = WORD_WITH_ACCENT.matcher(text);
    String example = word.find() ? ", which gives " + Text.quote(word.group()) : "";
    notes.accept("the file was read as Windows-1252" + example + "; if that is wrong, " + REMEDY);
    return text;
  }

  /** Subnets and separators are ASCII, which UTF-16 pads with a zero on one side. */
  private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    IntStream.range(0, sample).filter(i -> bytes[i] == 0).forEach(i -> zeros[i % 2]++);
    if (zeros[0] + zeros[1] <= sample / 8) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(
          "charset", "must name an encoding, such as windows-1250, but is " + Text.quote(name));
    }
  }

  private static Refusal refusal(String text, int position, String cause) {
    Matcher lineEnd = LINE_END.matcher(text).region(0, Math.min(position + 1, text.length()));
    int line = 1;
    int start = 0;
    for (; lineEnd.find(); line++) {
      start = lineEnd.end();
    }
    String seen = text.substring(start, Math.min(lineEnd.regionEnd(), start + SAMPLE_BYTES));
    return Refusal.invalid(
        "line " + line, "%s after %s; %s".formatted(cause, Text.quote(seen), REMEDY));
  }

  private static boolean startsWith(byte[] bytes, byte[] start) {
    return bytes.length >= start.length
        && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }
}
