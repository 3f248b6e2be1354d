package org.skep.edge.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.file.AtomicFiles;

/** Records as private JSON files, of which a crash leaves the old or the new. */
public final class StateFiles {
  /** Raised when a release writes what the one before cannot read. */
  public static final int FORMAT = 1;

  private static final MessageReader READER =
      new MessageReader(new Limits(Limits.DEFAULT.nesting(), Integer.MAX_VALUE));

  /** What every release can read of a file. */
  public record Versioned(@Nullable Integer format) {}

  private StateFiles() {}

  public static void write(Path file, Object record) throws IOException {
    AtomicFiles.writePrivate(file, MessageWriter.write(record));
  }

  public static <T> T read(Path file, Class<T> type) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    try {
      Integer format = READER.read(bytes, Versioned.class).format();
      if (format != null && format > FORMAT) {
        throw new IOException(file + " has format " + format + ", which needs a newer Skep");
      }
      return READER.read(bytes, type);
    } catch (Refusal e) {
      throw new IOException(file + " is damaged; restore or delete it", e);
    }
  }

  static void delete(Path file) throws IOException {
    AtomicFiles.delete(file);
  }
}
