package org.skep.server;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Reads Payara Micro's log of a start. Micro logs that it is ready even when the deployment failed.
 */
record BootLog(String text) {
  private static final Pattern FINISHED = Pattern.compile("Payara Micro .* ready in ");

  /** These patterns are ordered with the most informative first. */
  private static final List<Pattern> FAULTS =
      List.of(
          Pattern.compile("(Bad setting (?:skep|mp)\\..*)"),
          Pattern.compile("BindException: (.*)"),
          Pattern.compile("(Boot Command \\S+ failed.*)"),
          Pattern.compile("(?m)^Caused by: [\\w.$]*Flyway\\w*Exception: (.*)"),
          Pattern.compile("(Exception while (?:loading|deploying|preparing) the app.*)"));

  /** A JSON log is split so that each string value is on lines of its own. */
  BootLog {
    if (text.contains("\"LogMessage\":")) {
      text = text.replaceAll("\\\\n|(?<!\\\\)\"[,}]", "\n").replace("\\\"", "\"");
    }
  }

  boolean isFinished() {
    return FINISHED.matcher(text).find();
  }

  Optional<String> fault() {
    return FAULTS.stream()
        .flatMap(fault -> fault.matcher(text).results().limit(1))
        .findFirst()
        .map(BootLog::reason);
  }

  private static String reason(MatchResult match) {
    return match.group(1).strip();
  }
}
