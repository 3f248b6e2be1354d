package org.skep.engine.store;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.ocmp.ContentFile;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.ocmp.PieceSize;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.torrent.IndexedFile;
import org.skep.vocabulary.torrent.NoTorrentException;
import org.skep.vocabulary.torrent.Torrent;

/** Derives the torrent of an index entry as a client reads it. */
public final class Torrents {
  private Torrents() {}

  public static Torrent of(OverlayContent entry) throws NoTorrentException {
    List<ContentFile> files = requireNonNullElse(entry.files(), List.of());
    if (entry.stream() != null || files.isEmpty()) {
      throw new NoTorrentException("it is a stream, and Skep's peers carry only files");
    }
    ContentId id = entry.contentId();
    PieceSize pieceSize = entry.pieceSize();
    if (id == null || pieceSize == null) {
      throw new NoTorrentException("it lacks a content-id or a piece-size");
    }
    List<IndexedFile> indexed = new ArrayList<>();
    for (ContentFile file : files) {
      indexed.add(indexed(file));
    }
    return Torrent.derive(id, pieceSize.value(), indexed);
  }

  private static IndexedFile indexed(ContentFile file) throws NoTorrentException {
    Long stated = file.fileSize() != null ? file.fileSize() : file.fileBytes();
    if (stated == null || requireNonNullElse(file.fileBytes(), stated) < 0) {
      throw new NoTorrentException("it gives no size for " + Text.quote(file.filename()));
    }
    List<IndexedFile.Hash> hashes =
        file.hashes().stream().map(h -> new IndexedFile.Hash(h.fragmentId(), h.hash())).toList();
    try {
      return new IndexedFile(
          requireNonNullElse(file.path(), ""), file.filename(), stated, file.fileBytes(), hashes);
    } catch (IllegalArgumentException e) {
      throw new NoTorrentException("a file's " + e.getMessage());
    }
  }

  /** Whether the entry says that its content is only for those who are admitted. */
  public static boolean isClosed(OverlayContent entry) {
    ContentAuth auth = entry.auth();
    return auth != null && auth.closed() != null && auth.closed() != ContentAuth.Closed.NO;
  }
}
