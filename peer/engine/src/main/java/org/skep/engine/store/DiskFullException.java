package org.skep.engine.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** There is no room for a piece. What was stored before is intact. */
public final class DiskFullException extends IOException {
  private DiskFullException(Path folder, IOException cause) {
    super("the disk that holds " + folder + " is full", cause);
  }

  /** Java gives no error number, and the system's words follow the locale, so both are asked. */
  static IOException explaining(IOException failure, Path folder) {
    String words = String.valueOf(failure.getMessage());
    boolean full =
        words.contains("No space left")
            || words.contains("quota exceeded")
            || (Files.isDirectory(folder) && folder.toFile().getUsableSpace() == 0);
    return full ? new DiskFullException(folder, failure) : failure;
  }
}
