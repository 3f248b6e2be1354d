package org.skep.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;

/** A process's id with its start time, which tells it from a later process with the same id. */
record PidFile(Path path) {
  /** Linux derives start times from a boot time that it rounds to the second. */
  private static final Duration ROUNDING = Duration.ofMillis(1100);

  void write(ProcessHandle process) throws IOException {
    Instant started = process.info().startInstant().orElseGet(Instant::now);
    PrivateFiles.write(path, process.pid() + "\n" + started + "\n");
  }

  Optional<ProcessHandle> runningProcess() throws IOException {
    List<String> lines = Files.readAllLines(path);
    if (lines.size() != 2) {
      return Optional.empty();
    }
    try {
      Instant recorded = Instant.parse(lines.get(1));
      return ProcessHandle.of(Long.parseLong(lines.get(0)))
          .filter(Processes::isRunning)
          .filter(process -> startedAt(process, recorded));
    } catch (NumberFormatException | DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static boolean startedAt(ProcessHandle process, Instant recorded) {
    return process
        .info()
        .startInstant()
        .filter(actual -> Duration.between(actual, recorded).abs().compareTo(ROUNDING) <= 0)
        .isPresent();
  }
}
