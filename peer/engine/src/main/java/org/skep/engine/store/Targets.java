package org.skep.engine.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.torrent.Torrent;

/** Where a torrent's files go below a folder. None may lead out of it, by name or by link. */
final class Targets {
  private Targets() {}

  /** Like other clients, it puts files that have no folder in common into one of the torrent's. */
  static List<Path> of(Torrent torrent, Path root) throws IOException {
    String name = torrent.name();
    boolean named = torrent.files().stream().allMatch(file -> file.path().get(0).equals(name));
    Path base = named ? root : child(root, name);
    Set<Path> files = new LinkedHashSet<>();
    Set<Path> folders = new HashSet<>();
    for (Torrent.File file : torrent.files()) {
      Path path = base;
      for (String segment : file.path()) {
        if (!path.equals(root) && folders.add(path)) {
          requireFolderOrNothing(path);
        }
        path = child(path, segment);
      }
      if (!files.add(path)) {
        throw new IOException("the index entry names " + path + " twice");
      }
    }
    for (Path file : files) {
      if (folders.contains(file)) {
        throw new IOException("the index entry names " + file + " as a file and as a folder");
      }
    }
    return List.copyOf(files);
  }

  static void requireFolderOrNothing(Path path) throws IOException {
    if (Files.exists(path, NOFOLLOW_LINKS) && !Files.isDirectory(path, NOFOLLOW_LINKS)) {
      throw Extent.inTheWay(path);
    }
  }

  private static Path child(Path folder, String name) throws IOException {
    String refusal = Text.quote(name) + " cannot be a file's name here";
    try {
      Path child = folder.resolve(name);
      if (!folder.equals(child.normalize().getParent())) {
        throw new IOException(refusal);
      }
      return child;
    } catch (InvalidPathException e) {
      throw new IOException(refusal, e);
    }
  }
}
