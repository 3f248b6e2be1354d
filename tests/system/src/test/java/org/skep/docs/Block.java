package org.skep.docs;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One block of shell commands in a guide.
 *
 * @param promised lines that the guide says they print, in which {@code ...} is any text
 */
record Block(String commands, List<String> promised) {
  private static final Pattern MACHINE = Pattern.compile("\\A# On ([^.]+)\\.");

  /** The machine that the opening comment names, as in {@code # On the edge.} */
  Optional<String> machine() {
    return MACHINE.matcher(commands).results().map(match -> match.group(1)).findFirst();
  }

  boolean keepsRunning() {
    return commands.contains("Leave this running");
  }

  /** The promised lines that the output lacks. */
  List<String> missingFrom(String output) {
    return promised.stream()
        .filter(line -> output.lines().noneMatch(pattern(line).asMatchPredicate()))
        .toList();
  }

  private static Pattern pattern(String line) {
    return Pattern.compile(
        Stream.of(line.split("\\.{3}", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
  }
}
