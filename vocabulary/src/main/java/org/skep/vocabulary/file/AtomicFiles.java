package org.skep.vocabulary.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * Replaces and deletes files in one step. A crash leaves the old content or the new, and a change
 * is on the disk when its method returns.
 */
public final class AtomicFiles {
  private static final String PREFIX = ".skep-";
  private static final String SUFFIX = ".new";

  private AtomicFiles() {}

  /** The file gets the permissions that any new file would. */
  public static void write(Path file, byte[] content) throws IOException {
    Path temporary = folderOf(file).resolve(PREFIX + UUID.randomUUID() + SUFFIX);
    replace(file, Files.createFile(temporary), content);
  }

  /** Nobody but its owner can read the file, even while it is being written. */
  public static void writePrivate(Path file, byte[] content) throws IOException {
    // The JDK creates a temporary file with mode 600.
    replace(file, Files.createTempFile(folderOf(file), PREFIX, SUFFIX), content);
  }

  /** Deletes the file if it exists. */
  public static void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    syncFolderOf(file);
  }

  private static void replace(Path file, Path temporary, byte[] content) throws IOException {
    try {
      Files.write(temporary, content, WRITE, SYNC);
      Files.move(temporary, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
    syncFolderOf(file);
  }

  private static void syncFolderOf(Path file) throws IOException {
    try (FileChannel folder = FileChannel.open(folderOf(file))) {
      folder.force(true);
    } catch (AccessDeniedException e) {
      // Windows opens no folder, and POSIX none that is write-only. The change itself is made.
    }
  }

  private static Path folderOf(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }
}
