package org.skep.cli.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.protocol.ocmp.ContentFile;
import org.skep.protocol.ocmp.FragmentHash;
import org.skep.vocabulary.Digests;

class HashedSourceTest {
  private static final int FRAGMENT = 16 * 1024;

  @TempDir Path folder;

  @Test
  void fragmentsRunAcrossSortedFiles() throws IOException {
    byte[] all = new byte[3 * FRAGMENT + 5];
    new Random(1).nextBytes(all);
    write("set/z", Arrays.copyOfRange(all, 2 * FRAGMENT, all.length));
    write("set/b/empty", new byte[0]);
    write("set/b/rest", Arrays.copyOfRange(all, 1025, 2 * FRAGMENT));
    write("set/a", Arrays.copyOf(all, 1025));
    AtomicLong read = new AtomicLong();

    HashedSource hashed = HashedSource.of(Source.scan(folder.resolve("set/.")), read::addAndGet);

    assertThat(read).hasValue(all.length);
    assertThat(hashed.pieceSize().bytes()).isEqualTo(FRAGMENT);
    assertThat(hashed.fragmentCount()).isEqualTo(4);
    assertThat(hashed.files())
        .containsExactly(
            new ContentFile("set", "a", 2L, 1025L, hashes(all, 0)),
            new ContentFile("set/b", "empty", 0L, 0L, List.of()),
            new ContentFile("set/b", "rest", 31L, 2L * FRAGMENT - 1025, hashes(all, 0, 1)),
            new ContentFile("set", "z", 17L, FRAGMENT + 5L, hashes(all, 2, 3)));
  }

  @Test
  void aSingleFileHasNoPathAndMayBeNamedThroughALink() throws IOException {
    byte[] bytes = {1, 2, 3};
    Path link = Files.createSymbolicLink(folder.resolve("50% a+b"), write("v1", bytes));

    assertThat(HashedSource.of(Source.scan(link), read -> {}).files())
        .containsExactly(new ContentFile("", "50% a+b", 1L, 3L, hashes(bytes, 0)));
  }

  @ParameterizedTest
  @CsvSource({"1,16", "33554432,16", "33554433,32", "4294967296,2048", "1099511627776,16384"})
  void fragmentsGrowWithTheContent(long totalBytes, int kibibytes) {
    assertThat(FragmentLayout.fragmentSizeFor(totalBytes)).isEqualTo(kibibytes * 1024);
  }

  @ParameterizedTest
  @CsvSource({"set/a,5", "set/a,20", "set/new,1"})
  void noticesAChangeAfterTheScan(String file, int length) throws IOException {
    write("set/a", new byte[10]);
    Source source = Source.scan(folder.resolve("set"));
    write(file, new byte[length]);

    assertThatThrownBy(() -> HashedSource.of(source, read -> {}))
        .isInstanceOf(PublishException.class)
        .hasMessageContaining("changed while it was read");
  }

  @Test
  void noticesARewriteOfTheSameLength() throws IOException {
    Path file = Files.setLastModifiedTime(write("a", new byte[10]), FileTime.fromMillis(0));
    Source source = Source.scan(file);
    write("a", new byte[10]);

    assertThatThrownBy(() -> HashedSource.of(source, read -> {}))
        .hasMessageStartingWith(file + " changed");
  }

  @Test
  void refusesALinkInAFolder() throws IOException {
    write("set/a", new byte[1]);
    Path link = Files.createSymbolicLink(folder.resolve("set/link"), write("outside", new byte[1]));

    assertThatThrownBy(() -> Source.scan(folder.resolve("set")))
        .hasMessageStartingWith(link + " is a symbolic link");
  }

  @Test
  void refusesWhatHoldsNoData() throws IOException {
    write("set/empty", new byte[0]);

    assertThatThrownBy(() -> Source.scan(folder.resolve("set")))
        .hasMessageContaining("holds no data");
    assertThatThrownBy(() -> Source.scan(folder.resolve("gone")))
        .hasMessageEndingWith("gone: no such file or folder");
    assertThatThrownBy(() -> Source.scan(Path.of("/dev/null"))).hasMessageContaining("is a device");
  }

  private Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), bytes);
  }

  private static List<FragmentHash> hashes(byte[] all, int... ids) {
    List<FragmentHash> hashes = new ArrayList<>();
    for (int id : ids) {
      byte[] fragment =
          Arrays.copyOfRange(all, id * FRAGMENT, Math.min(all.length, (id + 1) * FRAGMENT));
      hashes.add(
          new FragmentHash(
              String.valueOf(id), HexFormat.of().formatHex(Digests.sha1().digest(fragment))));
    }
    return hashes;
  }
}
