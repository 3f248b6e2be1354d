package org.skep.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentTest {
  @ParameterizedTest
  @CsvSource({"/srv/skep, /xdg, /srv/skep", "'', /xdg, /xdg/skep", "'', '', /h/.local/share/skep"})
  void findsTheDataFolder(String skepData, String xdgDataHome, Path expected) {
    Environment environment =
        new Environment(Map.of("SKEP_DATA", skepData, "XDG_DATA_HOME", xdgDataHome, "HOME", "/h"));

    assertThat(environment.defaultDataFolder()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"/xdg, /xdg/skep/servers", "'', /h/.local/state/skep/servers"})
  void findsTheListOfServers(String xdgStateHome, Path expected) {
    Environment environment = new Environment(Map.of("XDG_STATE_HOME", xdgStateHome, "HOME", "/h"));

    assertThat(environment.serverList()).isEqualTo(expected);
  }
}
