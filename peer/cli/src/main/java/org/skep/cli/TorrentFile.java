package org.skep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.skep.cli.publish.Audience;
import org.skep.cli.publish.PublishException;
import org.skep.cli.publish.Source;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.file.AtomicFiles;

/**
 * Where {@code --torrent} saves. It is checked before any work, and written whole or not at all.
 */
final class TorrentFile {
  private final Path file;
  private final boolean holdsKey;

  private TorrentFile(Path file, boolean holdsKey) {
    this.file = file;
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
    return new TorrentFile(file, !audience.isOpen());
  }

  void save(byte[] torrent) {
    try {
      if (holdsKey) {
        AtomicFiles.writePrivate(file, torrent);
      } else {
        AtomicFiles.write(file, torrent);
      }
    } catch (IOException e) {
      throw PublishException.cannot("write", file, e);
    }
  }
}
