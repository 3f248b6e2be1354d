package org.skep.engine.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import org.skep.vocabulary.torrent.Torrent;

/**
 * A content as its real files below a folder. Until it is complete, a hidden folder beside them
 * notes which files this download made. Only those are written: any other that is there already
 * must turn out to hold the right bytes.
 */
public final class Download implements AutoCloseable {
  private static final String TOKEN = "token";
  private static final String MADE = "made";
  private static final String RESUME_FILE = "ledger";

  private final Path location;
  private final Path notes;
  private final FileChannel made;
  private final ContentStore store;

  private Download(Torrent torrent, Path root, List<Extent> files, Path notes, FileChannel made)
      throws IOException {
    this.location = root.resolve(torrent.name());
    this.notes = notes;
    this.made = made;
    Extents extents = new Extents(files);
    this.store =
        ContentStore.open(
            torrent, () -> torrent, extents, new ResumeFile(notes.resolve(RESUME_FILE)));
    requireForeignFilesToMatch(store, extents);
  }

  /** Starts or resumes. One process at a time can have a content open in a folder. */
  public static Download into(Path folder, Torrent torrent) throws IOException {
    if (!Files.isDirectory(folder)) {
      Targets.requireFolderOrNothing(folder);
      Files.createDirectories(folder);
    }
    Path root = folder.toRealPath();
    List<Path> files = Targets.of(torrent, root);
    Path notes = root.resolve(".skep-" + torrent.infoHash());
    Targets.requireFolderOrNothing(notes);
    boolean begun = Files.exists(notes);
    if (!Files.isWritable(begun ? notes : root) && files.stream().allMatch(Files::exists)) {
      // A folder that is only to be seeded may be read-only, and there is nothing to resume.
      notes = Files.createTempDirectory("skep-fetch-");
      begun = false;
    }
    FileChannel made = lock(Files.createDirectories(notes).resolve(MADE), root);
    try {
      BitSet ours = begun && made.size() == 0 ? Leftovers.among(files, torrent) : claimedIn(made);
      return new Download(torrent, root, claim(torrent, files, ours, made), notes, made);
    } catch (IOException e) {
      try (made) {
        if (claimedIn(made).isEmpty()) {
          remove(notes);
        }
      }
      throw DiskFullException.explaining(e, root);
    }
  }

  public ContentStore store() {
    return store;
  }

  /**
   * Random text that names this download. It outlives a crash, so that the next run can take over
   * the membership that the crashed one left behind.
   */
  public String token() throws IOException {
    Path file = notes.resolve(TOKEN);
    String kept =
        Files.isRegularFile(file, NOFOLLOW_LINKS)
            ? Files.readString(file, StandardCharsets.ISO_8859_1)
            : "";
    if (kept.matches("[0-9a-f]{12}")) {
      return kept;
    }
    String fresh = HexFormat.of().toHexDigits(new SecureRandom().nextLong(), 12);
    Files.writeString(
        file, fresh, CREATE, WRITE, StandardOpenOption.TRUNCATE_EXISTING, NOFOLLOW_LINKS);
    return fresh;
  }

  /** The one file, or the folder that holds them all. */
  public Path location() {
    return location;
  }

  @Override
  public void close() throws IOException {
    try (made) {
      store.sync();
      if (store.isComplete()) {
        remove(notes);
      }
    }
  }

  private static FileChannel lock(Path file, Path root) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE, NOFOLLOW_LINKS);
    String refusal = "this content is being fetched into " + root + " already";
    try {
      if (channel.tryLock() == null) {
        throw new IOException(refusal);
      }
      return channel;
    } catch (IOException | OverlappingFileLockException e) {
      channel.close();
      throw new IOException(refusal, e);
    }
  }

  private static BitSet claimedIn(FileChannel made) throws IOException {
    return BitSet.valueOf(Channels.newInputStream(made.position(0)).readAllBytes());
  }

  /** Files are noted as ours before they are made, so that a crash leaves none unexplained. */
  private static List<Extent> claim(
      Torrent torrent, List<Path> files, BitSet ours, FileChannel made) throws IOException {
    List<Extent> extents = new ArrayList<>();
    long offset = 0;
    for (int i = 0; i < files.size(); i++) {
      Path path = files.get(i);
      long bytes = torrent.files().get(i).bytes();
      if (!Files.exists(path, NOFOLLOW_LINKS)) {
        ours.set(i);
      } else if (!Files.isRegularFile(path, NOFOLLOW_LINKS)
          || (ours.get(i) ? Files.size(path) > bytes : Files.size(path) != bytes)) {
        throw Extent.inTheWay(path);
      }
      extents.add(new Extent(path, offset, bytes, !ours.get(i)));
      offset += bytes;
    }
    // The record is never empty, so an empty one is known to have been lost.
    byte[] claims = ours.isEmpty() ? new byte[1] : ours.toByteArray();
    Extent.writeFully(made, 0, ByteBuffer.wrap(claims));
    made.force(true);
    for (Path path : files) {
      if (!Files.exists(path, NOFOLLOW_LINKS)) {
        Files.createDirectories(requireNonNull(path.getParent()));
        Files.createFile(path);
      }
    }
    return extents;
  }

  /** A piece that reaches into a missing file cannot be judged yet, and is compared on arrival. */
  private static void requireForeignFilesToMatch(ContentStore store, Extents extents)
      throws IOException {
    for (int piece = 0; piece < store.pieceCount(); piece++) {
      Collection<Extent> files =
          extents.touching(store.pieceOffset(piece), store.pieceLength(piece));
      if (!store.has(piece) && files.stream().allMatch(Extent::foreign)) {
        Path first = files.iterator().next().path();
        throw files.size() == 1
            ? Extent.inTheWay(first)
            : new IOException(first + " or a file after it differs from this content's");
      }
    }
  }

  private static void remove(Path notes) throws IOException {
    Files.deleteIfExists(notes.resolve(RESUME_FILE));
    Files.deleteIfExists(notes.resolve(TOKEN));
    Files.deleteIfExists(notes.resolve(MADE));
    Files.deleteIfExists(notes);
  }
}
