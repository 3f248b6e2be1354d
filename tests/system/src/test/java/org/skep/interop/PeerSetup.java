package org.skep.interop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.skep.harness.FreePorts;

/**
 * Where and how one BitTorrent client runs.
 *
 * @param home holds its settings and its log
 * @param folder holds the content, or is to receive it
 * @param bytesPerSecond the limit in each direction, or 0 for none
 * @param launcher goes before the client's command, as to enter a network namespace
 */
public record PeerSetup(
    Path home, Path folder, String address, int port, long bytesPerSecond, List<String> launcher) {

  /** A peer with nothing yet, no limit and a free port. */
  public static PeerSetup in(Path home, String address) throws IOException {
    return new PeerSetup(home, home.resolve("content"), address, FreePorts.one(), 0, List.of());
  }

  public PeerSetup seeding(Path content) {
    return new PeerSetup(home, content.getParent(), address, port, bytesPerSecond, launcher);
  }

  public PeerSetup limitedTo(long limit) {
    return new PeerSetup(home, folder, address, port, limit, launcher);
  }

  public PeerSetup launchedBy(List<String> command) {
    return new PeerSetup(home, folder, address, port, bytesPerSecond, command);
  }

  /** The file that appears once the client has all of the content. */
  Path completeMark() {
    return home.resolve("complete");
  }

  /** A script that makes that file, for the clients that run a program on completion. */
  Path completeHook() throws IOException {
    Path hook = Files.createDirectories(home).resolve("on-complete");
    Files.writeString(hook, "#!/bin/sh\n: > \"${0%/*}/" + completeMark().getFileName() + "\"\n");
    return Files.setPosixFilePermissions(hook, PosixFilePermissions.fromString("rwx------"));
  }
}
