package org.skep.server;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One JSON object for each entry of the server's log. */
record JsonLogs() implements BootOption {
  @Override
  public void check() {
    // There is nothing to get wrong.
  }

  @Override
  public Arguments apply(Path folder) throws IOException {
    Files.writeString(
        folder.resolve(BootSettings.LOGGING),
        "java.util.logging.ConsoleHandler.formatter=fish.payara.enterprise.server.logging.JSONLogFormatter\n",
        APPEND);
    return new Arguments(List.of(), List.of());
  }
}
