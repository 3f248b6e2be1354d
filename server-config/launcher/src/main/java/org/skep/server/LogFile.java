package org.skep.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A child's output, and one older file beside it. */
record LogFile(Path path) {
  private static final long MAX_BYTES = 32L << 20;

  String text() throws IOException {
    return new String(Files.readAllBytes(path), UTF_8);
  }

  /** Copies and truncates, since the child keeps the file open for appending. */
  void rotate() throws IOException {
    if (Files.exists(path)) {
      Files.copy(path, path.resolveSibling(path.getFileName() + ".1"), REPLACE_EXISTING);
    }
    Files.write(path, new byte[0]);
  }

  void rotateIfLarge() throws IOException {
    if (path.toFile().length() > MAX_BYTES) {
      rotate();
    }
  }

  /** The line most likely to say why a program gave up. */
  String lastComplaint() throws IOException {
    String text = text();
    return text.lines()
        .filter(line -> line.matches(".*(FATAL|PANIC|[Ee]rror).*"))
        .reduce((earlier, later) -> later)
        .or(() -> text.lines().filter(line -> !line.isBlank()).reduce((earlier, later) -> later))
        .orElse("it printed nothing");
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
