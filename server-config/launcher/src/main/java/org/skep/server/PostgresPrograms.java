package org.skep.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks PostgreSQL from the jar that carries it, once for each release. */
final class PostgresPrograms {
  private static final int OWNER_MAY_EXECUTE = 0b001_000_000;

  private PostgresPrograms() {}

  /** Returns the folder that holds {@code initdb} and {@code postgres}. */
  static Path unpack(Path jar, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry archive =
          zip.stream()
              .filter(entry -> entry.getName().endsWith(".txz"))
              .findFirst()
              .orElseThrow(() -> new LaunchFailure(jar + " holds no PostgreSQL; build again"));
      Path release = folder.resolve(Long.toHexString(archive.getCrc()));
      if (!Files.isDirectory(release)) {
        PrivateFiles.deleteTree(folder);
        Path draft = Files.createDirectories(folder.resolve("unpacking"));
        try (InputStream compressed = new BufferedInputStream(zip.getInputStream(archive))) {
          extract(new TarArchiveInputStream(new XZInputStream(compressed)), draft);
        }
        Files.move(draft, release, ATOMIC_MOVE);
      }
      return release.resolve("bin");
    }
  }

  private static void extract(TarArchiveInputStream tar, Path root) throws IOException {
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      if (entry.isDirectory()) {
        continue;
      }
      Path file = entry.resolveIn(root);
      Files.createDirectories(file.getParent());
      if (entry.isSymbolicLink()) {
        Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
      } else if (entry.isLink()) {
        Files.createLink(file, root.resolve(entry.getLinkName()));
      } else {
        Files.copy(tar, file);
        if ((entry.getMode() & OWNER_MAY_EXECUTE) != 0) {
          Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
      }
    }
  }
}
