package org.skep.server;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The data folder of one server. It is locked while in use, and the system releases the lock
 * however the launcher ends.
 */
public final class DataFolder implements AutoCloseable {
  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  public static DataFolder claim(Path path) throws IOException {
    Path root = path.toAbsolutePath().normalize();
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new LaunchFailure("the data folder " + root + " is a file; choose another with --data");
    }
    try {
      // A folder that already holds something keeps the mode its owner gave it.
      if (!Files.exists(root) || isEmpty(root)) {
        PrivateFiles.folder(root);
      }
      FileChannel lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new LaunchFailure(
            "the data folder "
                + root
                + " is in use by another skep serve; stop that one, or choose another with --data");
      }
      return new DataFolder(root, lock);
    } catch (AccessDeniedException e) {
      throw new LaunchFailure("no permission to write to the data folder " + root);
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }

  Path root() {
    return root;
  }

  public Path adminToken() {
    return root.resolve("admin-token");
  }

  Path edge() {
    return root.resolve("edge");
  }

  Path edgeToken() {
    return root.resolve("edge-token");
  }

  Path serverUrl() {
    return root.resolve("server-url");
  }

  Path postgresCluster() {
    return root.resolve("postgres");
  }

  Path postgresPassword() {
    return root.resolve("postgres-password");
  }

  Path postgresPrograms() {
    return root.resolve("postgres-programs");
  }

  Path payaraWork() {
    return root.resolve("payara-work");
  }

  Path pids() throws IOException {
    return PrivateFiles.folder(root.resolve("pids"));
  }

  LogFile log(String name) throws IOException {
    return new LogFile(PrivateFiles.folder(root.resolve("logs")).resolve(name + ".log"));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
