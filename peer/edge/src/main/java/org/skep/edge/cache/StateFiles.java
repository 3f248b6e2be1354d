package org.skep.edge.cache;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Refusal;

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
    // A temporary file is born with mode 600.
    Path draft = Files.createTempFile(file.getParent(), ".", ".new");
    try {
      Files.write(draft, MessageWriter.write(record), WRITE, SYNC);
      Files.move(draft, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncFolderOf(file);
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
    Files.deleteIfExists(file);
    syncFolderOf(file);
  }

  private static void syncFolderOf(Path file) throws IOException {
    try (FileChannel folder = FileChannel.open(requireNonNull(file.getParent()))) {
      folder.force(true);
    }
  }
}
