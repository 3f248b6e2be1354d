package org.skep.benchmark;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.skep.harness.FreePorts;
import org.skep.harness.Http;
import org.skep.vocabulary.InfoHash;

/** Debian's opentracker on loopback, for the torrents named. */
final class Opentracker implements AutoCloseable {
  private final Process process;
  private final URI base;

  Opentracker(Path program, Path folder, List<InfoHash> allowed) throws IOException {
    // Started by root, it takes the folder as its root and reads the list as nobody.
    Files.createDirectories(folder);
    Path list =
        Files.write(folder.resolve("whitelist"), allowed.stream().map(InfoHash::value).toList());
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setPosixFilePermissions(list, PosixFilePermissions.fromString("rw-r--r--"));
    String port = String.valueOf(FreePorts.one());
    base = URI.create("http://127.0.0.1:" + port);
    // The address applies only to the ports that follow it.
    process =
        new ProcessBuilder(
                program.toString(),
                "-i",
                "127.0.0.1",
                "-p",
                port,
                "-P",
                port,
                "-d",
                folder.toString(),
                "-u",
                "nobody",
                "-w",
                "whitelist")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    await("opentracker")
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .until(() -> Http.to(base).get("/stats").status() > 0);
  }

  URI announceUrl() {
    return base.resolve("/announce");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
