package org.skep.vocabulary.torrent;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.InfoHash;

/**
 * The torrent of an index entry: version 1, private, with the content id as its source, so that two
 * entries of the same bytes are two swarms.
 *
 * <p>Info hashes are stored and torrents are in users' hands: the same entry must give the same
 * info dictionary in every release.
 */
public record Torrent(ContentId source, long pieceBytes, List<File> files, PieceHashes hashes) {
  private static final long KIB = 1024;
  private static final long LARGEST_PIECE_KIB = 512 * KIB;
  private static final String FILE_BY_FILE =
      "it is hashed file by file, but a torrent's fragments run on from one file into the next;"
          + " hash the files laid end to end, and give file-bytes for each";

  /** A file's place below the download folder, and its exact size. */
  public record File(List<String> path, long bytes) {}

  public static Torrent derive(ContentId id, long fragmentKib, List<IndexedFile> indexed)
      throws NoTorrentException {
    if (fragmentKib < 1 || fragmentKib > LARGEST_PIECE_KIB) {
      throw new NoTorrentException("its piece-size is not between 1 KiB and 512 MiB");
    }
    List<File> files =
        indexed.stream()
            .map(f -> new File(f.segments(), requireNonNullElse(f.bytes(), f.statedSize())))
            .toList();
    try {
      return fitted(new Torrent(id, fragmentKib * KIB, files, PieceHashes.of(indexed)), indexed);
    } catch (NoTorrentException e) {
      throw isHashedFileByFile(indexed, fragmentKib * KIB)
          ? new NoTorrentException(FILE_BY_FILE)
          : e;
    }
  }

  /**
   * BEP 47's padding does not help here, since its zeros would have to be in the last fragment's
   * hash.
   */
  private static boolean isHashedFileByFile(List<IndexedFile> indexed, long pieceBytes) {
    List<IndexedFile> hashed = indexed.stream().filter(file -> !file.hashes().isEmpty()).toList();
    boolean spanning =
        IntStream.range(1, hashed.size())
            .anyMatch(i -> hashed.get(i - 1).hashes().contains(hashed.get(i).hashes().get(0)));
    return hashed.size() > 1
        && !spanning
        && LongStream.of(1, KIB)
            .anyMatch(
                unit ->
                    hashed.stream()
                        .allMatch(file -> endsInItsLastFragment(file, unit, pieceBytes)));
  }

  private static boolean endsInItsLastFragment(IndexedFile file, long unit, long pieceBytes) {
    Long exact = file.bytes();
    double bytes = exact != null ? exact.doubleValue() : (double) file.statedSize() * unit;
    return Math.ceil(bytes / pieceBytes) == file.hashes().size();
  }

  private static Torrent fitted(Torrent torrent, List<IndexedFile> indexed)
      throws NoTorrentException {
    if (!torrent.isFilledBy(indexed, 1)) {
      throw new NoTorrentException(
          "its %d hashes do not fit its sizes in bytes; give file-bytes for each file"
              .formatted(torrent.hashes.count()));
    }
    if (indexed.stream().anyMatch(file -> file.bytes() == null && file.statedSize() > 0)
        && torrent.isFilledBy(indexed, KIB)) {
      throw new NoTorrentException(
          "its file-size could be bytes or KiB; give file-bytes for each file");
    }
    return torrent;
  }

  public long totalBytes() {
    return files.stream().mapToLong(File::bytes).sum();
  }

  /** The one file's name, or the folder that holds all files, or failing that the content id. */
  public String name() {
    return isSingleFile() || hasOneTopFolder() ? files.get(0).path().get(0) : source.value();
  }

  public InfoHash infoHash() {
    return InfoHash.of(Digests.sha1().digest(info().toBytes()));
  }

  /** The contents of a {@code .torrent} file. */
  public byte[] metainfo(URI announce) {
    return new Bencode.Dictionary()
        .with("announce", announce.toASCIIString())
        .with("info", info())
        .toBytes();
  }

  private Bencode info() {
    Bencode.Dictionary info =
        new Bencode.Dictionary()
            .with("name", name())
            .with("piece length", pieceBytes)
            .with("pieces", hashes.encoded())
            .with("private", 1)
            .with("source", source.value());
    if (isSingleFile()) {
      return info.with("length", totalBytes());
    }
    int inName = hasOneTopFolder() ? 1 : 0;
    return info.with("files", Bencode.of(files.stream().map(f -> listed(f, inName)).toList()));
  }

  private static Bencode listed(File file, int segmentsInName) {
    List<Bencode> path = file.path().stream().skip(segmentsInName).map(Bencode::of).toList();
    return new Bencode.Dictionary().with("length", file.bytes()).with("path", Bencode.of(path));
  }

  private boolean isSingleFile() {
    return files.size() == 1 && files.get(0).path().size() == 1;
  }

  private boolean hasOneTopFolder() {
    String top = files.get(0).path().get(0);
    return files.stream().allMatch(f -> f.path().size() > 1 && f.path().get(0).equals(top));
  }

  /** Whether the files end in the last piece, if an inexact size counts in the given unit. */
  private boolean isFilledBy(List<IndexedFile> indexed, long unit) {
    try {
      long total = 0;
      for (IndexedFile file : indexed) {
        Long exact = file.bytes();
        long bytes = exact != null ? exact : Math.multiplyExact(file.statedSize(), unit);
        total = Math.addExact(total, bytes);
      }
      return total > (hashes.count() - 1) * pieceBytes && total <= hashes.count() * pieceBytes;
    } catch (ArithmeticException beyondAnyDisk) {
      return false;
    }
  }
}
