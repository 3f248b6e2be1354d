package org.skep.server;

import java.net.URISyntaxException;
import java.nio.file.Path;

/** The folder that holds the launcher's jar and what it runs. */
public record Installation(Path home) {
  static Installation ofThisJar() throws URISyntaxException {
    Path jar =
        Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return new Installation(jar.resolveSibling(".").normalize());
  }

  public static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  public Path launcher() {
    return home.resolve("launcher.jar");
  }

  public Path war() {
    return home.resolve("runtime/micro-war.war");
  }

  Path cli() {
    return home.resolve("runtime/cli/cli.jar");
  }

  Path payaraMicro() {
    return home.resolve("runtime/payara-micro.jar");
  }

  Path jdbcDriver() {
    return home.resolve("runtime/postgresql.jar");
  }

  Path postgresBinaries() {
    return home.resolve("runtime/postgres-binaries.jar");
  }
}
