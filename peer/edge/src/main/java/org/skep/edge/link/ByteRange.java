package org.skep.edge.link;

import static org.eclipse.jetty.http.HttpStatus.BAD_REQUEST_400;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skep.edge.http.HttpFailure;
import org.skep.vocabulary.Text;

/** The bytes from {@code start} up to but not including {@code end}. */
record ByteRange(long start, long end) {
  private static final Pattern WANTED = Pattern.compile("(?i)bytes=(\\d{0,18})-(\\d{0,18})");
  private static final Pattern SENT =
      Pattern.compile("(?i)bytes[ =](\\d{1,18})-(\\d{1,18})/(\\d{1,18}|\\*)");

  /**
   * Reads a Range header. The result has no length if it lies beyond the size, and is empty for
   * several ranges or a malformed one, which RFC 9110 lets a server ignore.
   */
  static Optional<ByteRange> wanted(String header, long size) {
    Matcher range = WANTED.matcher(header.strip());
    if (!range.matches() || (range.group(1).isEmpty() && range.group(2).isEmpty())) {
      return Optional.empty();
    }
    if (range.group(1).isEmpty()) {
      return Optional.of(new ByteRange(Math.max(0, size - Long.parseLong(range.group(2))), size));
    }
    long first = Long.parseLong(range.group(1));
    long end = range.group(2).isEmpty() ? Long.MAX_VALUE : Long.parseLong(range.group(2)) + 1;
    return end <= first
        ? Optional.empty()
        : Optional.of(new ByteRange(Math.min(first, size), Math.min(end, size)));
  }

  /** Reads the Content-Range header of an upload. */
  static ByteRange sent(String header, long size) {
    Matcher range = SENT.matcher(header.strip());
    if (range.matches() && Set.of("*", Long.toString(size)).contains(range.group(3))) {
      ByteRange sent =
          new ByteRange(Long.parseLong(range.group(1)), Long.parseLong(range.group(2)) + 1);
      if (sent.length() > 0 && sent.end <= size) {
        return sent;
      }
    }
    throw new HttpFailure(
        BAD_REQUEST_400,
        "Content-Range: must be bytes FIRST-LAST/%s within that size, but is %s"
            .formatted(size, Text.quote(header)));
  }

  long length() {
    return end - start;
  }
}
