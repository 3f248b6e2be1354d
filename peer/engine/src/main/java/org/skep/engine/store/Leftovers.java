package org.skep.engine.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.torrent.Torrent;

/** Recognises the files of a download whose record of them was lost in a crash. */
final class Leftovers {
  private static final int STEP_BYTES = 256 * 1024;

  private Leftovers() {}

  /**
   * Returns the numbers of the files that may be written again. That is none of them, unless they
   * hold a right piece or nothing but zeros, since they may be somebody else's after all.
   */
  static BitSet among(List<Path> files, Torrent torrent) throws IOException {
    BitSet writable = new BitSet();
    List<Extent> extents = new ArrayList<>();
    long offset = 0;
    for (int i = 0; i < files.size(); i++) {
      Path path = files.get(i);
      if (Files.isRegularFile(path, NOFOLLOW_LINKS)) {
        writable.set(i, Files.isWritable(path));
      } else if (Files.exists(path, NOFOLLOW_LINKS)) {
        throw Extent.inTheWay(path);
      }
      long bytes = torrent.files().get(i).bytes();
      extents.add(new Extent(path, offset, bytes, true));
      offset += bytes;
    }
    return holdAPiece(new Extents(extents), torrent) || areBlank(files) ? writable : new BitSet();
  }

  private static boolean holdAPiece(Extents extents, Torrent torrent) throws IOException {
    long total = torrent.totalBytes();
    ByteBuffer buffer = ByteBuffer.allocate(STEP_BYTES);
    for (int piece = 0; piece < torrent.hashes().count(); piece++) {
      long start = piece * torrent.pieceBytes();
      long end = Math.min(total, start + torrent.pieceBytes());
      if (Arrays.equals(hash(extents, start, end, buffer), torrent.hashes().get(piece))) {
        return true;
      }
    }
    return false;
  }

  private static byte[] hash(Extents extents, long start, long end, ByteBuffer buffer)
      throws IOException {
    MessageDigest digest = Digests.sha1();
    try {
      for (long at = start; at < end; at += STEP_BYTES) {
        extents.read(at, buffer.clear().limit((int) Math.min(STEP_BYTES, end - at)));
        digest.update(buffer.flip());
      }
      return digest.digest();
    } catch (EOFException | NoSuchFileException notAllThere) {
      return new byte[0];
    }
  }

  private static boolean areBlank(List<Path> files) throws IOException {
    byte[] step = new byte[STEP_BYTES];
    byte[] zeros = new byte[STEP_BYTES];
    for (Path file : files.stream().filter(Files::exists).toList()) {
      try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
        for (int count = in.read(step); count >= 0; count = in.read(step)) {
          if (!Arrays.equals(step, 0, count, zeros, 0, count)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
