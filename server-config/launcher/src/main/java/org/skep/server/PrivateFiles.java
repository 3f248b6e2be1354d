package org.skep.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.file.AtomicFiles;

/** Files and folders that only their owner can read. */
public final class PrivateFiles {
  private PrivateFiles() {}

  static Path folder(Path path) throws IOException {
    Files.createDirectories(path);
    return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
  }

  /** Replaces the file in one step, so that a crash leaves the old text or the new. */
  public static Path write(Path file, String text) throws IOException {
    AtomicFiles.writePrivate(file, text.getBytes(UTF_8));
    return file;
  }

  /** Returns the secret in the file, and generates one first if there is none. */
  public static Secret secret(Path file) throws IOException {
    if (!Files.exists(file) || Files.readString(file).isBlank()) {
      write(file, Secret.random().value() + "\n");
    }
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    return new Secret(Files.readString(file).strip());
  }

  /** Deletes a folder with all it holds, following no link. */
  public static void deleteTree(Path root) throws IOException {
    if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
