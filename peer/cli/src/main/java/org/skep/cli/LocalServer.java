package org.skep.cli;

import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.skep.protocol.client.SkepClient;
import org.skep.vocabulary.Refusal;

/** A server that {@code skep serve} started on this machine, known by the files that it wrote. */
record LocalServer(URI url, Path data) {
  private static final String URL_FILE = "server-url";
  private static final String TOKEN_FILE = "admin-token";

  static boolean hasRunIn(Path data) {
    return Files.isReadable(data.resolve(URL_FILE));
  }

  static LocalServer in(Path data) {
    Path file = data.resolve(URL_FILE);
    try {
      return new LocalServer(parseUrl(file.toString(), Files.readString(file)), data);
    } catch (NoSuchFileException e) {
      throw new CommandFailure(
          "no server is running in " + data + "; start one with ./skep serve", e);
    } catch (IOException e) {
      throw new CommandFailure("cannot read " + file, e);
    }
  }

  /** The servers whose process is alive. One that was killed leaves its file behind. */
  static List<LocalServer> running(Path registry) {
    if (!Files.isDirectory(registry)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(registry)) {
      return files.sorted().flatMap(file -> registered(file).stream()).distinct().toList();
    } catch (IOException e) {
      throw new CommandFailure("cannot read " + registry, e);
    }
  }

  static URI parseUrl(String origin, String text) {
    try {
      URI url = new URI(text.strip());
      return Refusal.naming(origin, () -> SkepClient.canonical(url));
    } catch (URISyntaxException e) {
      throw new CommandFailure(origin + ": must be a URL such as http://host:8080", e);
    }
  }

  /** Empty if this user may not read the token. The command then has no credentials. */
  Optional<String> adminToken() {
    try {
      return Optional.of(Files.readString(data.resolve(TOKEN_FILE)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<LocalServer> registered(Path file) {
    Properties entry = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      entry.load(reader);
      URI url = SkepClient.canonical(URI.create(entry.getProperty("url", "")));
      Path data = Path.of(entry.getProperty("data", ""));
      return ProcessHandle.of(Long.parseLong(entry.getProperty("pid", "").strip()))
          .filter(process -> process.isAlive() && data.isAbsolute())
          .map(process -> new LocalServer(url, data));
    } catch (IOException | IllegalArgumentException e) {
      // The file is being written or removed, so its server is starting or stopping.
      return Optional.empty();
    }
  }
}
