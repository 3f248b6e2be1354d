package org.skep.edge.daemon;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.edge.cache.StateFiles;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/** An edge's data folder, held by a lock that the system drops however the process ends. */
final class EdgeFolder implements AutoCloseable {
  private static final long LEAST_FREE_BYTES = 16 << 20;
  private final Path root;
  private final FileChannel lock;
  private Self self;

  /** What an edge keeps of itself, so that its server and its links find it again. */
  public record Self(
      int format,
      Secret controlToken,
      @Nullable ResourceId id,
      @Nullable Port port,
      @Nullable Port relayPort,
      @Nullable Port peerPort) {}

  EdgeFolder(Path path) throws IOException {
    root = path.toAbsolutePath();
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
      Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
    }
    lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IOException(root + " is in use by another edge; choose another folder with --data");
    }
    Path file = root.resolve("edge.json");
    self =
        Files.exists(file)
            ? StateFiles.read(file, Self.class)
            : new Self(StateFiles.FORMAT, Secret.random(), null, null, null, null);
  }

  Path root() {
    return root;
  }

  Path content() {
    return root.resolve("content");
  }

  /** Whether too little is left to go on storing pieces, whatever has filled the disk. */
  boolean isDiskFull() {
    return (Files.isDirectory(content()) ? content() : root).toFile().getUsableSpace()
        < LEAST_FREE_BYTES;
  }

  Path reservations() {
    return root.resolve("reservations");
  }

  synchronized Self self() {
    return self;
  }

  synchronized void rememberId(ResourceId id) throws IOException {
    if (!id.equals(self.id)) {
      keep(
          new Self(
              StateFiles.FORMAT, self.controlToken, id, self.port, self.relayPort, self.peerPort));
    }
  }

  synchronized void rememberPort(Port port) throws IOException {
    if (!port.equals(self.port)) {
      keep(
          new Self(
              StateFiles.FORMAT, self.controlToken, self.id, port, self.relayPort, self.peerPort));
    }
  }

  synchronized void rememberRelayPort(Port port) throws IOException {
    if (!port.equals(self.relayPort)) {
      keep(new Self(StateFiles.FORMAT, self.controlToken, self.id, self.port, port, self.peerPort));
    }
  }

  synchronized void rememberPeerPort(Port port) throws IOException {
    if (!port.equals(self.peerPort)) {
      keep(
          new Self(StateFiles.FORMAT, self.controlToken, self.id, self.port, self.relayPort, port));
    }
  }

  /** In whole MiB. Its own content counts as free, or the offer would shrink with each restart. */
  long halfOfDisk() throws IOException {
    long stored;
    try (Stream<Path> files = Files.walk(root)) {
      stored = files.mapToLong(file -> file.toFile().length()).sum();
    }
    return (Files.getFileStore(root).getUsableSpace() + stored) >> 21 << 20;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private void keep(Self changed) throws IOException {
    StateFiles.write(root.resolve("edge.json"), changed);
    self = changed;
  }
}
