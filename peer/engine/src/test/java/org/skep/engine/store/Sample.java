package org.skep.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.torrent.IndexedFile;
import org.skep.vocabulary.torrent.NoTorrentException;
import org.skep.vocabulary.torrent.Torrent;

/** Random bytes and their torrent. */
public record Sample(byte[] bytes, Torrent torrent) {
  public static Sample of(int pieceKib, int length) {
    return of(pieceKib, List.of(Map.entry("file", length)));
  }

  /** The files are paths with their lengths. */
  public static Sample of(int pieceKib, List<Map.Entry<String, Integer>> files) {
    byte[] bytes = new byte[files.stream().mapToInt(Map.Entry::getValue).sum()];
    new Random(bytes.length).nextBytes(bytes);
    List<IndexedFile.Hash> hashes = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += pieceKib * 1024) {
      MessageDigest digest = Digests.sha1();
      digest.update(bytes, at, Math.min(pieceKib * 1024, bytes.length - at));
      hashes.add(
          new IndexedFile.Hash("" + hashes.size(), HexFormat.of().formatHex(digest.digest())));
    }
    List<IndexedFile> indexed = new ArrayList<>();
    for (Map.Entry<String, Integer> file : files) {
      int slash = file.getKey().lastIndexOf('/') + 1;
      String path = file.getKey().substring(0, slash);
      long size = file.getValue();
      indexed.add(new IndexedFile(path, file.getKey().substring(slash), size, size, hashes));
    }
    try {
      return new Sample(bytes, Torrent.derive(new ContentId("sample"), pieceKib, indexed));
    } catch (NoTorrentException e) {
      throw new AssertionError(e);
    }
  }

  public ByteBuffer piece(int piece) {
    int start = (int) (piece * torrent.pieceBytes());
    return ByteBuffer.wrap(
        bytes, start, (int) Math.min(torrent.pieceBytes(), bytes.length - start));
  }

  public ContentStore fill(ContentStore store) throws IOException {
    for (int piece = 0; piece < store.pieceCount(); piece++) {
      assertThat(store.write(piece, piece(piece))).isTrue();
    }
    return store;
  }

  public static byte[] readAll(ContentStore store) throws IOException {
    ByteBuffer all = ByteBuffer.allocate((int) store.totalBytes());
    store.read(0, all);
    return all.array();
  }
}
