package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.skep.edge.relay.RelayLink;
import org.skep.harness.Programs;

/** The stock {@code ssh}, kept from the user's configuration, keys, agent and known hosts. */
final class OpenSsh implements AutoCloseable {
  private final Path log;
  private final Process process;

  /**
   * @param launcher goes before the command
   * @param options go before the destination
   * @param remoteCommand goes after it
   */
  OpenSsh(
      Path folder, RelayLink link, List<String> launcher, String options, String... remoteCommand)
      throws IOException {
    log = Files.createTempFile(folder, "ssh", ".log");
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of(Programs.require("ssh").toString(), "-v", "-F", "none"));
    Stream.of(
            "UserKnownHostsFile=" + log + ".hosts",
            "GlobalKnownHostsFile=none",
            "StrictHostKeyChecking=accept-new",
            "IdentityFile=" + log + ".no-key",
            "IdentityAgent=none",
            "BatchMode=yes",
            "ExitOnForwardFailure=yes")
        .forEach(option -> command.add("-o" + option));
    command.addAll(List.of(options.split(" ")));
    command.addAll(
        List.of("-p", link.port().toString(), link.credential().value() + "@" + link.host()));
    command.addAll(List.of(remoteCommand));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().keySet().retainAll(Set.of("PATH"));
    process = builder.start();
  }

  void awaitLog(String text) throws IOException {
    await().atMost(Duration.ofMinutes(1)).until(() -> !process.isAlive() || log().contains(text));
    assertThat(log()).contains(text);
  }

  /** Waits for it to give up, and returns its log. */
  String failure() throws IOException, InterruptedException {
    assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("ssh ended: %s", log()).isTrue();
    assertThat(process.exitValue()).as(log()).isEqualTo(255);
    return log();
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
