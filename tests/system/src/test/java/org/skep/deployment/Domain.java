package org.skep.deployment;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.skep.harness.Build;
import org.skep.harness.Daemon;
import org.skep.harness.FreePorts;
import org.skep.harness.Http;
import org.skep.server.PrivateFiles;
import org.skep.server.Processes;

/** A Payara Server domain in a folder of its own, as the set-up script makes it. */
record Domain(Path folder, int portBase) implements AutoCloseable {
  private static final Path PAYARA = Build.output("payara6");

  static Domain onFreePorts() throws IOException {
    return new Domain(Files.createTempDirectory("skep-domain"), FreePorts.block(100));
  }

  /** Runs the script, and gives what it printed. */
  String setUp(Map<String, String> database) throws IOException, InterruptedException {
    Path root = Build.root();
    Path output = Build.output("setup-domain.log");
    ProcessBuilder script =
        new ProcessBuilder(
            "bash", root.resolve("server-config/payara-server/setup-domain").toString(),
            "--payara", PAYARA.toString(),
            "--domain-dir", folder.toString(),
            "--port-base", String.valueOf(portBase),
            "--ear", root.resolve("ear/target/skep.ear").toString(),
            "--driver",
                root.resolve("server-config/launcher/target/runtime/postgresql.jar").toString());
    script.environment().putAll(database);
    Process process = script.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try (Daemon running = new Daemon(process, output)) {
      if (!process.waitFor(5, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new AssertionError("setup-domain failed: " + running.output());
      }
      return running.output();
    }
  }

  void restartCold() throws IOException, InterruptedException {
    asadmin("stop-domain", "--domaindir", folder, "skep");
    asadmin("start-domain", "--domaindir", folder, "skep");
    awaitReady();
  }

  void awaitReady() {
    await()
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptions()
        .untilAsserted(() -> Http.to(url()).get("/overlay_networks").expect(200));
  }

  void set(String setting, String value) throws IOException, InterruptedException {
    asadmin(
        "set-config-property",
        "--source",
        "domain",
        "--propertyName",
        setting,
        "--propertyValue",
        value);
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + (portBase + 80));
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve("skep").resolve(file));
  }

  /** Found by its folder, since a start that hangs writes no pid file. */
  Optional<ProcessHandle> process() {
    return ProcessHandle.allProcesses().filter(this::isServer).findFirst();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    for (ProcessHandle server : process().stream().toList()) {
      Processes.killTree(server);
    }
    if (Files.exists(folder.resolve("skep/logs/server.log"))) {
      Files.writeString(Build.output("payara-server.log"), read("logs/server.log"));
    }
    PrivateFiles.deleteTree(folder);
  }

  private boolean isServer(ProcessHandle process) {
    try {
      return Files.isSameFile(
          Path.of("/proc/" + process.pid() + "/cwd"), folder.resolve("skep/config"));
    } catch (IOException e) {
      return false;
    }
  }

  private void asadmin(Object... command) throws IOException, InterruptedException {
    Stream<Object> program =
        Stream.of(
            "sh",
            PAYARA.resolve("bin/asadmin"),
            "--interactive=false",
            "--port",
            portBase + 48,
            "--user",
            "admin",
            "--passwordfile",
            folder.resolve("skep/config/admin-password"));
    Daemon.run(folder.resolve("asadmin.log"), Stream.concat(program, Stream.of(command)).toArray());
  }
}
