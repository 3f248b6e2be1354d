package org.skep.engine.store;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.vocabulary.torrent.Torrent;

class DownloadTest {
  private final Sample sample =
      Sample.of(
          16, List.of(entry("top/a", 20_000), entry("top/empty", 0), entry("top/sub/b", 100)));
  @TempDir Path folder;
  @TempDir Path outside;

  @Test
  void resumesAndLeavesOnlyTheFiles() throws IOException {
    try (Download download = open()) {
      download.store().write(1, sample.piece(1));
      assertThatThrownBy(this::open).hasMessageContaining("is being fetched");
    }
    try (Download download = open()) {
      assertThat(download.store().verified().stream()).containsExactly(1);
      sample.fill(download.store());
    }

    assertThat(folder.toFile().list()).containsExactly("top");
    assertThat(folder.resolve("top/empty")).isEmptyFile();
    assertThat(folder.resolve("top/sub/b"))
        .hasBinaryContent(Arrays.copyOfRange(sample.bytes(), 20_000, 20_100));
    try (Download again = open()) {
      assertThat(again.store().isComplete()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 20_000})
  void refusesAnUnrelatedFile(int length) throws IOException {
    Path mine =
        Files.write(Files.createDirectory(folder.resolve("top")).resolve("a"), new byte[length]);

    assertThatThrownBy(this::open).hasMessageContaining("top/a exists and is not this content's");
    assertThat(mine).hasBinaryContent(new byte[length]);
  }

  @Test
  void refusesAnUnrelatedFileThatOnlyAPieceCanTell() throws IOException {
    Path mine =
        Files.write(Files.createDirectories(folder.resolve("top/sub")).resolve("b"), new byte[100]);

    try (Download download = open()) {
      assertThatThrownBy(() -> sample.fill(download.store())).hasMessageContaining("sub/b exists");
    }
    assertThat(mine).hasBinaryContent(new byte[100]);
  }

  @ParameterizedTest
  @CsvSource({"top,.", "top/sub,.", "top/a,victim"})
  void followsNoLink(String link, String target) throws IOException {
    Files.createDirectories(folder.resolve(link).getParent());
    Files.createSymbolicLink(folder.resolve(link), outside.resolve(target));

    assertThatThrownBy(this::open).hasMessageContaining(link + " exists");
    assertThat(outside).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "top/a,twice",
    "top/a/b,as a file and as a folder",
    "top/x\0y,cannot be a file's name"
  })
  void refusesNamesThatCannotBeFiles(String second, String reason) {
    Torrent torrent = Sample.of(16, List.of(entry("top/a", 1), entry(second, 1))).torrent();

    assertThatThrownBy(() -> Download.into(folder, torrent)).hasMessageContaining(reason);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reusesWhatItHasWhenACrashHasEmptiedItsNotes(boolean deleted) throws IOException {
    try (Download download = open()) {
      download.store().write(1, sample.piece(1));
    }
    for (File note : requireNonNull(notes().toFile().listFiles())) {
      Files.delete(note.toPath());
      if (!deleted) {
        Files.createFile(note.toPath());
      }
    }

    try (Download download = open()) {
      assertThat(download.store().verified().stream()).containsExactly(1);
      assertThat(Sample.readAll(sample.fill(download.store()))).isEqualTo(sample.bytes());
    }
    assertThat(folder.toFile().list()).containsExactly("top");
  }

  @Test
  void emptiedNotesGiveNoRightToAnUnrelatedFile() throws IOException {
    Files.createDirectory(notes());
    Path mine =
        Files.writeString(Files.createDirectory(folder.resolve("top")).resolve("a"), "mine");

    assertThatThrownBy(this::open).hasMessageContaining("top/a exists and is not this content's");
    assertThat(mine).hasContent("mine");
  }

  private Path notes() {
    return folder.resolve(".skep-" + sample.torrent().infoHash());
  }

  private Download open() throws IOException {
    return Download.into(folder, sample.torrent());
  }
}
