package org.skep.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;

/** A libtorrent process without a tracker: a seed, or a client of the one seed that it is given. */
final class TimedPeer implements AutoCloseable {
  private static final int PATIENCE_MINUTES = 10;

  private final Process process;
  private final BufferedReader answers;
  private final Endpoint endpoint;

  /** Returns once it has checked what is in its folder. */
  TimedPeer(String role, Path torrent, Path folder, String address) throws IOException {
    Path script = Path.of(URI.create(TimedPeer.class.getResource("timed_peer.py").toString()));
    Stream<Object> command = Stream.of("/usr/bin/python3", script, role, torrent, folder, address);
    process =
        new ProcessBuilder(command.map(String::valueOf).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    answers = process.inputReader(US_ASCII);
    CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES)
        .execute(process::destroyForcibly);
    endpoint = new Endpoint(new IpAddress(address), new Port(Integer.valueOf(answer())));
  }

  Endpoint endpoint() {
    return endpoint;
  }

  ProcessHandle process() {
    return process.toHandle();
  }

  void call(Endpoint seed) throws IOException {
    Writer commands = process.outputWriter(US_ASCII);
    commands.write(seed.address() + " " + seed.port() + "\n");
    commands.flush();
  }

  void awaitComplete() throws IOException {
    assertThat(answer()).isEqualTo("complete");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private String answer() throws IOException {
    String line = answers.readLine();
    assertThat(line).as("the answer of a client (it needs python3-libtorrent)").isNotNull();
    return line;
  }
}
