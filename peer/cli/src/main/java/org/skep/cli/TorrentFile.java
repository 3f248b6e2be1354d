package org.skep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.skep.cli.publish.Audience;
import org.skep.cli.publish.PublishException;
import org.skep.cli.publish.Source;
import org.skep.vocabulary.Refusal;

/**
 * Where {@code --torrent} saves. It is checked before any work, and written whole or not at all.
 */
final class TorrentFile {
  private final Path file;
  private final Path folder;
  private final boolean holdsKey;

  private TorrentFile(Path file, Path folder, boolean holdsKey) {
    this.file = file;
    this.folder = folder;
    this.holdsKey = holdsKey;
  }

  static TorrentFile at(Path file, Source source, Audience audience) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null
        || (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
            && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))) {
      throw Refusal.invalid("--torrent", file + " is there already, and is not a plain file");
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw Refusal.invalid("--torrent", folder + " is not a folder that you can write to");
    }
    if (source.holds(file)) {
      throw Refusal.invalid("--torrent", file + " would overwrite what is being published");
    }
    return new TorrentFile(file, folder, !audience.isOpen());
  }

  void save(byte[] torrent) {
    try {
      // A temporary file is its owner's alone, which suits a torrent with an announce key in it.
      Path draft =
          holdsKey
              ? Files.createTempFile(folder, ".skep-", ".part")
              : folder.resolve(".skep-" + UUID.randomUUID() + ".part");
      try {
        Files.write(draft, torrent);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw PublishException.cannot("write", file, e);
    }
  }
}
