package org.skep.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.skep.harness.Http;
import org.skep.harness.Programs;

/**
 * A network namespace with addresses of its own and no link to anything. The tracker is reached
 * through a pipe, at its usual URL; the server must trust 127.0.0.1 as a proxy to learn the peers'
 * addresses.
 */
public final class IsolatedNetwork implements AutoCloseable {
  private static final String NETWORK = "10.99.0.";

  private final Process holder;

  private IsolatedNetwork(Process holder) {
    this.holder = holder;
  }

  /** Skips the test on a kernel that lets this user make no namespace. */
  public static IsolatedNetwork withTrackerAt(URI server) throws IOException, InterruptedException {
    Stream.of("unshare", "nsenter", "ip").forEach(Programs::require);
    if (!Python.hasModule("http.server")) {
      return Programs.missing("python3");
    }
    List<String> unshare = List.of("unshare", "--map-root-user", "--net");
    if (start(unshare, List.of("true")).waitFor() != 0) {
      return Programs.unavailable("the kernel refuses a network namespace");
    }
    Process holder =
        start(unshare, Python.script("isolated_network.py", server.getPort(), NETWORK + "1/24"));
    assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("ready");
    Thread gateway = new Thread(() -> relay(holder, Http.to(server)), "tracker-gateway");
    gateway.setDaemon(true);
    gateway.start();
    return new IsolatedNetwork(holder);
  }

  /** A peer in this network, with a host number from 1 to 254. */
  public PeerSetup peer(Path home, int host) throws IOException {
    return PeerSetup.in(home, NETWORK + host)
        .launchedBy(
            List.of(
                "nsenter",
                "--target=" + holder.pid(),
                "--user",
                "--net",
                "--preserve-credentials"));
  }

  @Override
  public void close() {
    holder.toHandle().destroyForcibly();
    holder.onExit().join();
  }

  private static Process start(List<String> launcher, List<String> command) throws IOException {
    return new ProcessBuilder(Stream.concat(launcher.stream(), command.stream()).toList())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private static void relay(Process holder, Http server) {
    PrintWriter answers = new PrintWriter(holder.outputWriter(UTF_8), true);
    holder
        .inputReader(UTF_8)
        .lines()
        .map(request -> request.split(" ", 2))
        .map(request -> server.header("X-Forwarded-For", request[0]).get(request[1]).bytes())
        .forEach(body -> answers.println(Base64.getEncoder().encodeToString(body)));
  }
}
