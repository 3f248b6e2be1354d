package org.skep.cli.publish;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The files to publish, in the order in which fragments run across them.
 *
 * <p>The path that was named may be a symbolic link. Within a folder, a link is refused, as is
 * anything else but a readable file or folder: following a link could give away what lies outside,
 * and leaving something out would deliver less than the publisher believes.
 */
public final class Source {
  private final Path root;
  private final List<SourceFile> files;
  private final long size;

  private Source(Path root, List<SourceFile> files) {
    this.root = root;
    this.files = files;
    size = files.stream().mapToLong(SourceFile::size).sum();
  }

  public static Source scan(Path path) {
    Path root = named(path);
    Source source = new Source(root, filesUnder(root));
    if (source.size == 0) {
      throw new PublishException(path + " holds no data, and a torrent cannot be empty");
    }
    return source;
  }

  /** The absolute path of the file or folder. */
  public Path root() {
    return root;
  }

  public String name() {
    return nameOf(root);
  }

  public long size() {
    return size;
  }

  public int fileCount() {
    return files.size();
  }

  /** Whether the path leads to one of the files, by whatever name. */
  public boolean holds(Path path) {
    if (!Files.exists(path)) {
      return false;
    }
    try {
      for (SourceFile file : files) {
        if (Files.isSameFile(file.location(), path)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw PublishException.cannot("read", path, e);
    }
  }

  List<SourceFile> files() {
    return files;
  }

  /** Fails if a file was written to, replaced, added or removed since the scan. */
  void checkUnchanged() {
    List<SourceFile> now = filesUnder(root);
    if (now.size() != files.size()) {
      throw PublishException.changed(root);
    }
    for (int i = 0; i < now.size(); i++) {
      if (!now.get(i).equals(files.get(i))) {
        throw PublishException.changed(files.get(i).location());
      }
    }
  }

  /** The path made absolute, and made to end in a real name where it ends in dots. */
  private static Path named(Path path) {
    try {
      Path absolute = path.toAbsolutePath();
      Path root = absolute.endsWith(".") || absolute.endsWith("..") ? path.toRealPath() : absolute;
      if (root.getFileName() == null) {
        throw new PublishException(path + " has no name to be published under");
      }
      return root;
    } catch (IOException e) {
      throw PublishException.cannot("read", path, e);
    }
  }

  private static List<SourceFile> filesUnder(Path root) {
    List<SourceFile> found = new ArrayList<>();
    collect(root, "", found);
    found.sort(Comparator.comparing(SourceFile::entryPath));
    return List.copyOf(found);
  }

  private static void collect(
      Path path, String folder, List<SourceFile> found, LinkOption... links) {
    try {
      BasicFileAttributes is = Files.readAttributes(path, BasicFileAttributes.class, links);
      String name = nameOf(path);
      if (is.isDirectory()) {
        String inner = folder.isEmpty() ? name : folder + "/" + name;
        try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
          children.forEach(child -> collect(child, inner, found, LinkOption.NOFOLLOW_LINKS));
        }
      } else if (!is.isRegularFile()) {
        String kind = is.isSymbolicLink() ? "a symbolic link" : "a device, pipe or socket";
        throw new PublishException(path + " is " + kind + "; only files and folders are published");
      } else if (Files.isReadable(path)) {
        found.add(
            new SourceFile(path, folder, name, is.size(), is.lastModifiedTime(), is.fileKey()));
      } else {
        throw new AccessDeniedException(path.toString());
      }
    } catch (IOException e) {
      throw PublishException.cannot("read", path, e);
    } catch (DirectoryIteratorException e) {
      throw PublishException.cannot("read", path, requireNonNull(e.getCause()));
    }
  }

  /** A path's URI keeps the name's bytes, where its text loses them under a locale such as C. */
  private static String nameOf(Path path) {
    String uriPath = path.toUri().getPath().replaceFirst("/$", "");
    String name = uriPath.substring(uriPath.lastIndexOf('/') + 1);
    if (name.indexOf('\uFFFD') >= 0) {
      throw new PublishException(path + " has a name that is not UTF-8; rename it");
    }
    return name;
  }
}
