package org.skep.vocabulary.torrent;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Text;

/**
 * One file of an index entry (X.609.9, 8.1.2).
 *
 * @param path the folder, relative and separated by slashes; empty at the top
 * @param statedSize as registered, in KiB by the text or in bytes by the example
 * @param bytes the exact size, if the publisher gave it
 */
public record IndexedFile(
    String path, String name, long statedSize, @Nullable Long bytes, List<Hash> hashes) {
  private static final Pattern ABSOLUTE = Pattern.compile("^([/\\\\]|[A-Za-z]:([/\\\\]|$))");
  private static final Pattern CLIMBS = Pattern.compile("(^|[/\\\\])\\.\\.([/\\\\]|$)");

  /** A fragment's id and hash, both kept as they were registered. */
  public record Hash(String fragmentId, String hash) {}

  public IndexedFile {
    checkStaysInside("path", path);
    checkStaysInside("filename", name);
    if (name.isEmpty() || name.equals(".") || name.contains("/")) {
      throw new IllegalArgumentException(
          "filename must be one name, without a slash, but is " + Text.quote(name));
    }
    hashes = List.copyOf(hashes);
  }

  /** The folders from the top, then the file's name. */
  public List<String> segments() {
    return Stream.concat(Arrays.stream(path.split("/", -1)), Stream.of(name))
        .filter(segment -> !segment.isEmpty() && !segment.equals("."))
        .toList();
  }

  // A backslash counts as a separator here, because it is one where Windows peers save the file.
  private static void checkStaysInside(String field, String text) {
    if (ABSOLUTE.matcher(text).find()) {
      throw new IllegalArgumentException(field + " must be relative, but is " + Text.quote(text));
    }
    if (CLIMBS.matcher(text).find()) {
      throw new IllegalArgumentException(
          field + " must not go through \"..\", but is " + Text.quote(text));
    }
  }
}
