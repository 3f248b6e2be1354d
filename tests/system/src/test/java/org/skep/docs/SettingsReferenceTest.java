package org.skep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skep.ejb.settings.Setting;
import org.skep.ejb.settings.Settings;

/**
 * Checks that the manual names only settings that exist. {@code SettingsTest} checks the reverse:
 * that the reference lists every setting, with its default.
 */
class SettingsReferenceTest {
  /** A name in code type. The EAR's file name has the same form, and is no setting. */
  private static final Pattern SETTING =
      Pattern.compile("(?<=`)(?!skep\\.ear`)(skep|mp)\\.[a-z.-]+(?=[`=])");

  private static final Pattern VARIABLE = Pattern.compile("\\b(SKEP|MP)_[A-Z_]+");

  /** What the launcher, the commands and the systemd units read for themselves. */
  private static final List<String> OTHER_VARIABLES =
      List.of(
          "SKEP_ARGS",
          "SKEP_CA_FILE",
          "SKEP_DATA",
          "SKEP_DB_PASSWORD",
          "SKEP_DB_URL",
          "SKEP_DB_USER",
          "SKEP_EDGE_OPTS",
          "SKEP_JAVA_OPTS",
          "SKEP_TOKEN",
          "SKEP_URL");

  @ParameterizedTest
  @MethodSource("org.skep.docs.Page#all")
  void aPageNamesOnlySettingsThatExist(Page page) {
    List<String> names = Settings.all().stream().map(Setting::name).toList();
    Stream<String> asVariables =
        names.stream().map(name -> name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"));

    assertThat(found(SETTING, page)).as("the settings in %s", page).isSubsetOf(names);
    assertThat(found(VARIABLE, page))
        .as("the variables in %s", page)
        .isSubsetOf(Stream.concat(asVariables, OTHER_VARIABLES.stream()).toList());
  }

  private static List<String> found(Pattern pattern, Page page) {
    return pattern.matcher(page.text()).results().map(MatchResult::group).toList();
  }
}
