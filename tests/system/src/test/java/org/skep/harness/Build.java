package org.skep.harness;

import java.nio.file.Path;
import org.skep.server.Installation;

/** Where the build under test put things. */
public final class Build {
  private Build() {}

  public static Path root() {
    return Path.of(System.getProperty("skep.root", "../..")).toAbsolutePath().normalize();
  }

  /** The client commands, for {@code java -jar}. */
  public static Path cliJar() {
    return root().resolve("peer/cli/target/cli.jar");
  }

  /** A file or folder that the tests leave behind, such as a log. */
  public static Path output(String name) {
    return root().resolve("tests/system/target").resolve(name);
  }

  static Installation server() {
    return new Installation(root().resolve("server-config/launcher/target"));
  }
}
