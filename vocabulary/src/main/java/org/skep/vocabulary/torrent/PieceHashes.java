package org.skep.vocabulary.torrent;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.skep.vocabulary.Text;

/** The SHA-1 of each fragment, in order. */
public final class PieceHashes {
  private static final int SHA1_BYTES = 20;
  private static final Pattern ID = Pattern.compile("0*\\d{1,10}");
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}{40}");
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{27}=");

  private final byte[] joined;
  private final long firstId;

  private PieceHashes(byte[] joined, long firstId) {
    this.joined = joined;
    this.firstId = firstId;
  }

  /** Gathers the files' hashes. A fragment that spans files is listed by each and taken once. */
  static PieceHashes of(List<IndexedFile> files) throws NoTorrentException {
    NavigableMap<Long, byte[]> byId = new TreeMap<>();
    for (IndexedFile file : files) {
      for (IndexedFile.Hash listed : file.hashes()) {
        byte[] hash = sha1(listed);
        byte[] earlier = byId.put(id(listed), hash);
        if (earlier != null && !Arrays.equals(earlier, hash)) {
          throw new NoTorrentException(
              "fragment %s has two different hashes".formatted(listed.fragmentId()));
        }
      }
    }
    if (byId.isEmpty()) {
      throw new NoTorrentException("it lists no hashes");
    }
    if (byId.lastKey() - byId.firstKey() + 1 != byId.size()) {
      throw new NoTorrentException("its fragment ids are not consecutive");
    }
    ByteBuffer joined = ByteBuffer.allocate(byId.size() * SHA1_BYTES);
    byId.values().forEach(joined::put);
    return new PieceHashes(joined.array(), byId.firstKey());
  }

  public int count() {
    return joined.length / SHA1_BYTES;
  }

  /** The hash of a piece, counted from zero whatever the entry's first fragment id is. */
  public byte[] get(int piece) {
    return Arrays.copyOfRange(joined, piece * SHA1_BYTES, (piece + 1) * SHA1_BYTES);
  }

  /** The id under which the index entry lists a piece. */
  public long fragmentId(int piece) {
    return firstId + piece;
  }

  Bencode encoded() {
    return Bencode.of(joined);
  }

  private static long id(IndexedFile.Hash listed) throws NoTorrentException {
    if (!ID.matcher(listed.fragmentId()).matches()) {
      throw new NoTorrentException(
          "fragment id %s is not a number".formatted(Text.quote(listed.fragmentId())));
    }
    return Long.parseLong(listed.fragmentId());
  }

  private static byte[] sha1(IndexedFile.Hash listed) throws NoTorrentException {
    if (HEX.matcher(listed.hash()).matches()) {
      return HexFormat.of().parseHex(listed.hash());
    }
    if (BASE64.matcher(listed.hash()).matches()) {
      return Base64.getDecoder().decode(listed.hash());
    }
    throw new NoTorrentException(
        "the hash of fragment %s is not a SHA-1".formatted(Text.quote(listed.fragmentId())));
  }
}
