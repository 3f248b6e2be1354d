package org.skep.ejb.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.Role;

class SettingsTest {

  @Test
  void theManualListsEverySettingWithItsDefault() throws IOException {
    String manual = Files.readString(Path.of("../docs/reference/settings.md"));

    assertThat(Settings.all())
        .isNotEmpty()
        .allSatisfy(
            setting -> {
              assertThat(setting.parse(setting.fallback())).isNotNull();
              assertThat(manual)
                  .contains(
                      "| `%s` | `%s` |"
                          .formatted(setting.name(), setting.fallback().replace("|", "\\|")));
            });
  }

  @Test
  void aBadValueIsRefusedByName() {
    assertThatThrownBy(() -> Settings.TRACKER_INTERVAL.parse("5m"))
        .hasMessage(
            "Bad setting skep.tracker.interval: must be a whole number from 1 to 86400, but is \"5m\"");
    assertThatThrownBy(() -> Settings.ANONYMOUS_ROLES.parse("peer, guest"))
        .hasMessageContainingAll("skep.anonymous-roles", "\"guest\"");
    assertThatThrownBy(() -> Settings.PUBLIC_URL.parse("skep.example.org"))
        .hasMessageContaining("skep.public-url");
  }

  @Test
  void listsTakeCommasSpacesOrNone() {
    assertThat(Settings.ANONYMOUS_ROLES.parse("Peer, viewer"))
        .containsExactly(Role.PEER, Role.VIEWER);
    assertThat(Settings.ANONYMOUS_ROLES.parse("none")).isEmpty();
  }
}
