package org.skep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skep.cli.Skep;
import org.skep.server.ServeCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Compares the reference's tables of options with what picocli accepts. */
class CommandsReferenceTest {
  private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]*");
  private static final Page COMMANDS = Page.at("docs/reference/commands.md");

  /** Commands that have a page of their own, or nothing to describe. */
  private static final Set<String> ELSEWHERE = Set.of("serve", "edge", "help");

  @Test
  void theCommonOptionsAreListed() throws ReflectiveOperationException {
    assertThat(listed(COMMANDS.section("Common options"))).isEqualTo(accepted(skep()));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandHasASectionWithItsOptions(String name) throws ReflectiveOperationException {
    assertThat(COMMANDS.text()).contains("| [`%s`](#%s) |".formatted(name, name));
    assertThat(listed(COMMANDS.section(name))).isEqualTo(acceptedWithSubcommands(name));
  }

  @Test
  void theEdgesOptionsAreListed() throws ReflectiveOperationException {
    Set<String> listed = listed(Page.at("docs/reference/edge.md").section("Options"));

    // The edge gives this common option a meaning of its own.
    assertThat(listed.remove("--data")).isTrue();
    assertThat(listed).isEqualTo(acceptedWithSubcommands("edge"));
  }

  @Test
  void theServersOptionsAreListed() {
    assertThat(listed(Page.at("docs/reference/server.md").section("Options")))
        .isEqualTo(accepted(new CommandLine(ServeCommand.class)));
  }

  static List<String> commands() throws ReflectiveOperationException {
    return skep().getSubcommands().keySet().stream()
        .filter(name -> !ELSEWHERE.contains(name))
        .toList();
  }

  /** The options in the first column of a section's tables. */
  private static Set<String> listed(String section) {
    return section
        .lines()
        .filter(line -> line.startsWith("| `--"))
        .flatMap(row -> OPTION.matcher(row.substring(0, row.indexOf('|', 1))).results())
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  private static Set<String> acceptedWithSubcommands(String name)
      throws ReflectiveOperationException {
    CommandLine command = skep().getSubcommands().get(name);
    return Stream.concat(Stream.of(command), command.getSubcommands().values().stream())
        .flatMap(each -> accepted(each).stream())
        .collect(Collectors.toSet());
  }

  private static Set<String> accepted(CommandLine command) {
    return command.getCommandSpec().options().stream()
        .filter(option -> !option.inherited() && !option.usageHelp())
        .map(OptionSpec::longestName)
        .collect(Collectors.toSet());
  }

  private static CommandLine skep() throws ReflectiveOperationException {
    Constructor<Skep> withEnvironment = Skep.class.getDeclaredConstructor(Map.class);
    withEnvironment.setAccessible(true);
    return new CommandLine(withEnvironment.newInstance(Map.of()));
  }
}
