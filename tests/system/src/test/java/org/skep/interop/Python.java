package org.skep.interop;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The scripts beside these tests, run by the system's Python, which sees Debian's modules. */
final class Python {
  private static final String PYTHON = "/usr/bin/python3";

  private Python() {}

  static boolean hasModule(String name) throws IOException, InterruptedException {
    return Files.isExecutable(Path.of(PYTHON))
        && new ProcessBuilder(PYTHON, "-c", "import " + name).start().waitFor() == 0;
  }

  static List<String> script(String name, Object... arguments) {
    Path file = Path.of(URI.create(Python.class.getResource(name).toString()));
    return Stream.concat(Stream.of(PYTHON, file), Stream.of(arguments))
        .map(String::valueOf)
        .toList();
  }
}
