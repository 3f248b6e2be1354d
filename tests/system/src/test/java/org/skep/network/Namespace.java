package org.skep.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skep.harness.Programs;
import org.skep.server.Processes;

/**
 * A network namespace without a name. A process holds it open and ends with its standard input, so
 * the holder does not outlive this JVM, however that ends.
 *
 * @param mapsRoot whether it belongs to a user namespace in which this user is root
 */
record Namespace(Process holder, boolean mapsRoot) {
  private static final String READY = "ready";
  private static final List<String> HOLD =
      List.of("/bin/sh", "-c", "echo " + READY + "; read line");

  /** Tries a user namespace first, so that root and ordinary users take the same path. */
  static Namespace create() throws IOException {
    String unshare = Programs.require("unshare").toString();
    Optional<Process> mapped = hold(List.of(unshare, "--map-root-user", "--net"));
    if (mapped.isPresent()) {
      return new Namespace(mapped.get(), true);
    }
    return hold(List.of(unshare, "--net"))
        .map(holder -> new Namespace(holder, false))
        .orElseGet(() -> Programs.unavailable("the kernel refuses a network namespace"));
  }

  /** Another namespace with the same owner, so that a link can join the two. */
  Namespace sibling() throws IOException {
    List<String> unshare = inside(List.of(Programs.require("unshare").toString(), "--net"));
    return new Namespace(
        hold(unshare).orElseThrow(() -> new IOException("the kernel refuses another namespace")),
        mapsRoot);
  }

  /** The words that go before a command to run it here. The command keeps their process id. */
  List<String> launcher() {
    List<String> words =
        new ArrayList<>(
            List.of(Programs.require("nsenter").toString(), "--target=" + holder.pid(), "--net"));
    if (mapsRoot) {
      words.addAll(List.of("--user", "--preserve-credentials"));
    }
    return List.copyOf(words);
  }

  /** Runs shell commands here, all of which must succeed. */
  void configure(String script) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(inside(List.of("/bin/sh", "-ec", script)));
    builder.environment().merge("PATH", "/usr/sbin", (path, more) -> path + ":" + more);
    Process shell = builder.redirectErrorStream(true).start();
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).as("%s%n%s", script, output).isZero();
  }

  /** Passes connections to a port of this JVM's loopback on to an address, as if made from here. */
  void forward(int localPort, String host, int port) throws IOException {
    List<String> command = new ArrayList<>(List.of(Programs.require("python3").toString(), "-c"));
    try (InputStream script = Namespace.class.getResourceAsStream("forward.py")) {
      command.add(new String(script.readAllBytes(), UTF_8));
    }
    command.addAll(List.of(String.valueOf(localPort), host, String.valueOf(port)));
    if (mapsRoot) {
      command.add(proc("ns/user").toString());
    }
    command.add(proc("ns/net").toString());
    startAndAwaitReady(command)
        .orElseThrow(() -> new IOException("cannot forward port " + localPort));
  }

  /** The bytes of the Ethernet frames that a device has sent. */
  long bytesSentBy(String device) throws IOException {
    int sentBytesColumn = 9;
    return Files.readAllLines(proc("net/dev")).stream()
        .map(row -> row.strip().split("[:\\s]+"))
        .filter(cells -> cells[0].equals(device))
        .mapToLong(cells -> Long.parseLong(cells[sentBytesColumn]))
        .findFirst()
        .orElseThrow();
  }

  /** Kills what this JVM has started here. The kernel then removes the namespace and its links. */
  void destroy() throws InterruptedException {
    Optional<Path> identity = networkOf(holder.toHandle());
    for (ProcessHandle process : ProcessHandle.current().descendants().toList()) {
      if (identity.isPresent() && networkOf(process).equals(identity)) {
        Processes.killTree(process);
      }
    }
  }

  private List<String> inside(List<String> command) {
    return Stream.concat(launcher().stream(), command.stream()).toList();
  }

  private Path proc(String name) {
    return Path.of("/proc/" + holder.pid(), name);
  }

  private static Optional<Path> networkOf(ProcessHandle process) {
    try {
      return Optional.of(Files.readSymbolicLink(Path.of("/proc/" + process.pid(), "ns/net")));
    } catch (IOException ended) {
      return Optional.empty();
    }
  }

  private static Optional<Process> hold(List<String> unshare) throws IOException {
    return startAndAwaitReady(Stream.concat(unshare.stream(), HOLD.stream()).toList());
  }

  private static Optional<Process> startAndAwaitReady(List<String> command) throws IOException {
    Process process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    return READY.equals(process.inputReader(UTF_8).readLine())
        ? Optional.of(process)
        : Optional.empty();
  }
}
