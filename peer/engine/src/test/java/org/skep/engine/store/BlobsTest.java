package org.skep.engine.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlobsTest {
  private final Sample sample = Sample.of(16, 40_000);
  @TempDir Path folder;

  @Test
  void storesAndServesOnlyWhatMatchesItsHash() throws IOException {
    ContentStore store = restart();
    store.write(0, sample.piece(0));
    store.write(2, sample.piece(2));

    assertThat(store.write(0, sample.piece(1))).isFalse();
    assertThat(store.write(1, sample.piece(0))).isFalse();
    assertThat(store.verifiedPrefix()).isEqualTo(16_384);
    assertThat(store.verifiedBytes()).isEqualTo(40_000 - 16_384);
    assertThatThrownBy(() -> store.read(16_000, ByteBuffer.allocate(385)))
        .hasMessage("byte 16384 has not been verified");
    assertThat(store.completion()).isNotDone();

    store.write(1, sample.piece(1));
    assertThat(store.completion()).isCompleted();
    assertThat(Sample.readAll(store)).isEqualTo(sample.bytes());
  }

  @Test
  void findsItsPiecesAfterACrash() throws IOException {
    ContentStore store = restart();
    store.write(0, sample.piece(0));
    store.sync();
    store.write(2, sample.piece(2));

    assertThat(restart().verified().stream()).containsExactly(0, 2);
  }

  @Test
  void hashesAgainOnlyIfTheFileHasChanged() throws IOException {
    sample.fill(restart());
    FileTime written = Files.getLastModifiedTime(blob());
    byte[] damaged = sample.bytes().clone();
    damaged[20_000]++;
    Files.write(blob(), damaged);

    Files.setLastModifiedTime(blob(), written);
    assertThat(restart().isComplete()).isTrue();
    Files.setLastModifiedTime(blob(), FileTime.from(written.toInstant().plusSeconds(1)));
    assertThat(restart().verified().stream()).containsExactly(0, 2);
  }

  @Test
  void aContentIsSharedAndOutlivesItsUsers() throws IOException {
    Blobs blobs = new Blobs(folder);
    ContentStore first = blobs.acquire(sample.torrent());
    List<Integer> seen = new ArrayList<>();
    blobs.acquire(sample.torrent()).subscribe(seen::add);
    sample.fill(sample.fill(first));
    assertThat(seen).containsExactly(0, 1, 2);

    blobs.release(first);
    assertThat(blobs.delete(first.infoHash())).isFalse();
    blobs.release(first);
    assertThat(blobs.stored()).containsExactly(first.infoHash());
    assertThat(blobs.delete(first.infoHash())).isTrue();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aPieceTooLargeForMemoryIsDraftedOnDisk() throws IOException {
    Sample large = Sample.of(64 * 1024, 33 << 20);
    ContentStore store = new Blobs(folder).acquire(large.torrent());

    try (PieceDraft draft = store.draft(0)) {
      draft.write(100, ByteBuffer.wrap(large.bytes(), 100, large.bytes().length - 100));
      assertThat(draft.commit()).isFalse();
      draft.write(0, ByteBuffer.wrap(large.bytes(), 0, 100));
      assertThat(draft.commit()).isTrue();
    }

    assertThat(Arrays.mismatch(Sample.readAll(store), large.bytes())).isEqualTo(-1);
  }

  @Test
  void aFullDiskIsNamedAsSuch() {
    IOException other = new IOException("Input/output error");

    assertThat(DiskFullException.explaining(new IOException("No space left on device"), folder))
        .isInstanceOf(DiskFullException.class)
        .hasMessage("the disk that holds " + folder + " is full");
    assertThat(DiskFullException.explaining(other, folder)).isSameAs(other);
  }

  private ContentStore restart() throws IOException {
    return new Blobs(folder).acquire(sample.torrent());
  }

  private Path blob() {
    return folder.resolve(sample.torrent().infoHash().value());
  }

  @Test
  void aTorrentThatWasDroppedFromMemoryIsReadAgainWhenAPieceIsChecked() throws IOException {
    Sample small = Sample.of(16, 40_000);
    AtomicInteger reads = new AtomicInteger();
    ContentStore store =
        new Blobs(folder)
            .acquire(
                small.torrent(),
                () -> {
                  reads.incrementAndGet();
                  return small.torrent();
                });

    store.forgetTorrent();
    assertThat(store.pieceLength(2)).isEqualTo(40_000 - 2 * 16_384);
    assertThat(reads).hasValue(0);

    assertThat(small.fill(store).isComplete()).isTrue();
    assertThat(reads).hasValue(1);
  }
}
