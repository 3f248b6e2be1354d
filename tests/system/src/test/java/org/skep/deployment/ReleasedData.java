package org.skep.deployment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.skep.harness.Build;
import org.skep.harness.FreePorts;

/** What release 761a822 stored, moved to free ports. The README beside the files describes them. */
record ReleasedData(int serverPort, int edgePort) {
  private static final Path FILES =
      Build.root().resolve("tests/system/src/test/resources/org/skep/deployment/761a822");

  static ReleasedData onFreePorts() throws IOException {
    return new ReleasedData(FreePorts.one(), FreePorts.one());
  }

  /** The original of a published file or folder. */
  static Path published(String name) {
    return FILES.resolve("published").resolve(name);
  }

  static String tokenOfAda() throws IOException {
    return Files.readString(FILES.resolve("ada-token")).strip();
  }

  String rows() throws IOException {
    return withFreePorts(FILES.resolve("rows.sql"));
  }

  /** Copies one of the folders into another, and returns the copy. */
  Path copy(String name, Path parent) throws IOException {
    try (Stream<Path> paths = Files.walk(FILES.resolve(name))) {
      for (Path path : paths.toList()) {
        Path copy = parent.resolve(FILES.relativize(path));
        if (path.toString().matches(".*\\.(json|entry)")) {
          Files.writeString(copy, withFreePorts(path));
        } else {
          Files.copy(path, copy);
        }
      }
    }
    return parent.resolve(name);
  }

  private String withFreePorts(Path file) throws IOException {
    return Files.readString(file)
        .replace(":28761", ":" + serverPort)
        .replace(":20859", ":" + edgePort);
  }
}
