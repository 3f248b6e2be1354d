package org.skep.vocabulary.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  private static final byte[] CONTENT = {1, 2, 3};

  @TempDir Path folder;

  @Test
  void replacesAFileWithOneOfOrdinaryPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "the older and longer content");
    var ordinary = Files.getPosixFilePermissions(file);
    AtomicFiles.write(file, CONTENT);
    assertThat(file).hasBinaryContent(CONTENT);
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(ordinary);
  }

  @Test
  void aPrivateFileIsItsOwnersAlone() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    AtomicFiles.writePrivate(file, CONTENT);
    assertThat(file).hasBinaryContent(CONTENT);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aFailureLeavesNoTemporaryFile() throws IOException {
    Path taken = Files.createDirectory(folder.resolve("taken"));
    assertThatIOException().isThrownBy(() -> AtomicFiles.write(taken, CONTENT));
    assertThatIOException().isThrownBy(() -> AtomicFiles.writePrivate(taken, CONTENT));
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactly(taken);
    }
  }
}
