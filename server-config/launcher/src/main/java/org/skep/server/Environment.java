package org.skep.server;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The variables that the launcher reads. An empty one counts as unset. */
final class Environment {
  private final Map<String, String> variables;

  Environment(Map<String, String> variables) {
    this.variables = variables;
  }

  Path defaultDataFolder() {
    return get("SKEP_DATA")
        .map(Path::of)
        .orElseGet(() -> baseFolder("XDG_DATA_HOME", ".local/share").resolve("skep"));
  }

  /** Where running servers list themselves for the client commands. */
  Path serverList() {
    return baseFolder("XDG_STATE_HOME", ".local/state").resolve("skep/servers");
  }

  Optional<Database> externalDatabase() {
    return get("SKEP_DB_URL")
        .map(url -> DatabaseUrl.parse(url, get("SKEP_DB_USER"), get("SKEP_DB_PASSWORD")));
  }

  List<String> javaOptions() {
    return words("SKEP_JAVA_OPTS");
  }

  List<String> edgeOptions() {
    return words("SKEP_EDGE_OPTS");
  }

  /** Without a broker, an edge would wait for ever to be registered. */
  boolean hasBroker() {
    return get("SKEP_BROKER_ENABLED").filter(on -> on.strip().equalsIgnoreCase("false")).isEmpty();
  }

  private List<String> words(String name) {
    return get(name).filter(options -> !options.isBlank()).stream()
        .flatMap(options -> List.of(options.strip().split("\\s+")).stream())
        .toList();
  }

  private Path baseFolder(String variable, String underHome) {
    String home = get("HOME").orElseGet(() -> System.getProperty("user.home"));
    return get(variable).map(Path::of).orElseGet(() -> Path.of(home, underHome));
  }

  private Optional<String> get(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
  }
}
