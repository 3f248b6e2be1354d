package org.skep.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Payara Micro's settings for one start: files in a work folder, and the options naming them. */
public record BootSettings(Path folder, ListenAddress listen) {
  static final String PRE_BOOT = "pre-boot.asadmin";
  static final String LOGGING = "logging.properties";

  public static BootSettings write(
      Path folder, Installation installation, ListenAddress listen, Database database)
      throws IOException {
    PrivateFiles.deleteTree(folder);
    Files.createDirectory(PrivateFiles.folder(folder).resolve("tmp"));
    Files.copy(installation.jdbcDriver(), folder.resolve("postgresql.jar"));
    PrivateFiles.write(
        folder.resolve(PRE_BOOT),
        resource(PRE_BOOT).replace("@address@", listen.address().getHostAddress()));
    PrivateFiles.write(
        folder.resolve("post-boot.asadmin"),
        resource("post-boot.asadmin").replace("@database@", escape(database.jdbcUrl(), ":=")));
    PrivateFiles.write(folder.resolve(LOGGING), resource(LOGGING));
    // Payara would expand ${...} in a password, and show it to whoever lists the pool.
    PrivateFiles.write(
        folder.resolve("pgpass"),
        database.password().map(secret -> "*:*:*:*:" + escape(secret.value(), ":\\\\")).orElse(""));
    return new BootSettings(folder, listen);
  }

  public Path loggingProperties() {
    return folder.resolve(LOGGING);
  }

  public List<String> javaOptions() {
    return List.of(
        "-Xms128m",
        "-Xmx512m",
        // Left to itself, G1 marks the heap over and over when the rosters fill much of it.
        "-XX:-G1UseAdaptiveIHOP",
        "-XX:InitiatingHeapOccupancyPercent=70",
        "-XX:-UsePerfData",
        "-Dfile.encoding=UTF-8",
        // The launcher parses the log, so it must be in English.
        "-Duser.language=en",
        "-Djava.io.tmpdir=" + folder.resolve("tmp"),
        "-Dorg.postgresql.pgpassfile=" + folder.resolve("pgpass"),
        // Payara's error pages name the product and its version otherwise.
        "-Dproduct.name=");
  }

  /** Returns the options for a node that joins no grid. */
  public List<String> microOptions() {
    return Stream.concat(Stream.of("--nohazelcast"), commonOptions().stream()).toList();
  }

  List<String> commonOptions() {
    return List.of(
        "--disablephonehome",
        "--port",
        String.valueOf(listen.port()),
        "--contextroot",
        "/",
        "--logproperties",
        loggingProperties().toString(),
        "--prebootcommandfile",
        folder.resolve(PRE_BOOT).toString(),
        "--postbootcommandfile",
        folder.resolve("post-boot.asadmin").toString(),
        "--addlibs",
        folder.resolve("postgresql.jar").toString());
  }

  private static String escape(String text, String characters) {
    return text.replaceAll("[" + characters + "]", "\\\\$0");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(BootSettings.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
