package org.skep.harness;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The other people's programs that some tests drive. */
public final class Programs {
  private Programs() {}

  /** Finds a program on the PATH, or else is {@link #missing}. */
  public static Path require(String name) {
    return Stream.of(
            (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
        .map(folder -> Path.of(folder).resolve(name))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .orElseGet(() -> missing(name));
  }

  /** Skips the test, or fails it when CI=true. */
  public static <T> T missing(String name) {
    return unavailable(name + " is not installed");
  }

  /** Skips the test for something that this machine lacks, or fails it when CI=true. */
  public static <T> T unavailable(String reason) {
    return "true".equals(System.getenv("CI")) ? fail(reason + ", and CI needs it") : abort(reason);
  }
}
