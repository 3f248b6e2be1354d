package org.skep.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.skep.vocabulary.PeerId;

/** A libtorrent client in a process of its own, which counts what it receives from whom. */
final class MeteredPeer implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String address;
  private final Path folder;
  private final Path log;
  private final Process process;
  private final BufferedReader answers;
  private final Writer commands;
  private Counts counts;
  private boolean killed;

  /** Returns once the client listens. It does nothing more until {@link #start}. */
  MeteredPeer(Path torrent, URI tracker, Path folder, String address, long uploadLimit)
      throws IOException {
    this.address = address;
    this.folder = Files.createDirectories(folder);
    log = folder.resolve("log");
    Path script = Path.of(URI.create(MeteredPeer.class.getResource("metered_peer.py").toString()));
    Stream<Object> command =
        Stream.of(
            "/usr/bin/python3", script, torrent, tracker, folder, address, rawId(), uploadLimit);
    process =
        new ProcessBuilder(command.map(String::valueOf).toList())
            .redirectError(log.toFile())
            .start();
    answers = process.inputReader(US_ASCII);
    commands = process.outputWriter(US_ASCII);
    answer();
  }

  /** As the server knows it. */
  PeerId id() {
    return new PeerId(HexFormat.of().formatHex(rawId().getBytes(US_ASCII)));
  }

  Path folder() {
    return folder;
  }

  boolean wasKilled() {
    return killed;
  }

  void start() throws IOException {
    send("start");
  }

  /** As of the last {@link #poll} or {@link #kill}. */
  Counts counts() {
    return counts;
  }

  Counts poll() throws IOException {
    return ask("count");
  }

  /** Takes its last counts, after which it dies by SIGKILL and so tells nobody. */
  void kill() throws IOException {
    ask("kill");
    killed = true;
    process.onExit().join();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public String toString() {
    return address + " " + counts;
  }

  private String rawId() {
    return ("-LT2080-" + address + "-".repeat(20)).substring(0, 20);
  }

  private Counts ask(String command) throws IOException {
    send(command);
    counts = JSON.readValue(answer(), Counts.class);
    return counts;
  }

  private void send(String command) throws IOException {
    commands.write(command + "\n");
    commands.flush();
  }

  private String answer() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException(
          "The client at "
              + address
              + " (it needs python3-libtorrent) ended:\n"
              + Files.readString(log));
    }
    return line;
  }
}
