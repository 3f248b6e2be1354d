package org.skep.vocabulary.torrent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Digests;

class TorrentTest {
  private static final ContentId ID = new ContentId("c1");
  private static final String A = "61".repeat(20);
  private static final String B = "62".repeat(20);

  @Test
  void oneFileMakesASingleFileTorrent() throws NoTorrentException {
    Torrent torrent = Torrent.derive(ID, 16, List.of(file("", "a.bin", 20_000, "1", A, "2", B)));

    String info =
        "d6:lengthi20000e4:name5:a.bin12:piece lengthi16384e6:pieces40:%s7:privatei1e6:source2:c1e"
            .formatted("a".repeat(20) + "b".repeat(20));
    assertThat(text(torrent)).isEqualTo("d8:announce17:http://t/announce4:info" + info + "e");
    assertThat(torrent.infoHash().bytes()).isEqualTo(Digests.sha1().digest(info.getBytes(UTF_8)));
  }

  @Test
  void aSharedTopFolderIsTheNameAndASpanningFragmentCountsOnce() throws NoTorrentException {
    Torrent torrent =
        Torrent.derive(
            ID,
            16,
            List.of(
                file("kit", "a", 100, "0", A),
                file("kit/sub", "empty", 0),
                file("kit", "ü", 20_000, "0", A, "1", B)));

    assertThat(torrent.hashes().count()).isEqualTo(2);
    assertThat(text(torrent))
        .contains(
            "5:filesld6:lengthi100e4:pathl1:aeed6:lengthi0e4:pathl3:sub5:emptyee"
                + "d6:lengthi20000e4:pathl2:üeee4:name3:kit");
  }

  @Test
  void filesWithoutASharedFolderAreNamedByTheContentId() throws NoTorrentException {
    List<IndexedFile> files = List.of(file("", "a", 1, "0", A), file("x", "b", 1, "0", A));

    assertThat(Torrent.derive(ID, 16, files).name()).isEqualTo("c1");
  }

  @Test
  void takesAStatedSizeAsBytesOnlyIfKibCannotBeMeant() throws NoTorrentException {
    List<IndexedFile.Hash> one = List.of(new IndexedFile.Hash("0", A));

    assertThat(
            Torrent.derive(ID, 16, List.of(new IndexedFile("", "a", 900, null, one))).totalBytes())
        .isEqualTo(900);
    assertNoTorrent("bytes or KiB", new IndexedFile("", "a", 9, null, one));
  }

  @Test
  void saysWhyThereIsNoTorrent() {
    assertNoTorrent("no hashes", file("", "a", 1));
    assertNoTorrent("not a SHA-1", file("", "a", 1, "0", "abc"));
    assertNoTorrent("not a number", file("", "a", 1, "first", A));
    assertNoTorrent("not consecutive", file("", "a", 20_000, "0", A, "2", B));
    assertNoTorrent("two different", file("", "a", 1, "0", A, "0", B));
    assertNoTorrent("do not fit", file("", "a", 16_385, "0", A));
    assertNoTorrent(
        "do not fit", file("", "a", Long.MAX_VALUE, "0", A), file("", "b", Long.MAX_VALUE));
  }

  @Test
  void aPieceMayHave512Mebibytes() throws NoTorrentException {
    List<IndexedFile> files = List.of(file("", "a", 1, "0", A));

    assertThat(text(Torrent.derive(ID, 512 * 1024, files))).contains("lengthi536870912e");
    assertThatThrownBy(() -> Torrent.derive(ID, 512 * 1024 + 1, files))
        .isInstanceOf(NoTorrentException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/etc", "\\\\host\\share", "C:\\x", "c:", "..", "a/../b", "a\\..\\b"})
  void refusesAPathThatLeavesTheFolder(String path) {
    assertThatThrownBy(() -> file(path, "a", 1)).hasMessageStartingWith("path must");
  }

  @Property(seed = "6095", tries = 200)
  void dictionaryKeysAreInByteOrderHoweverTheyWereAdded(@ForAll @Size(max = 8) Set<Byte> keys) {
    Bencode.Dictionary dictionary = new Bencode.Dictionary();
    keys.forEach(key -> dictionary.with(new byte[] {key}, Bencode.of(0)));

    String expected =
        keys.stream()
            .map(Byte::toUnsignedInt)
            .sorted()
            .map(key -> "1:" + Character.toString(key) + "i0e")
            .collect(Collectors.joining("", "d", "e"));
    assertThat(new String(dictionary.toBytes(), ISO_8859_1)).isEqualTo(expected);
  }

  @Test
  void saysThatAnEntryIsHashedFileByFile() {
    assertNoTorrent("file by file", file("", "a", 1, "0", A), file("", "b", 1, "0", B));
    assertNoTorrent("file by file", file("", "a", 1, "0", A), file("", "b", 1, "1", B));
  }

  private static void assertNoTorrent(String reason, IndexedFile... files) {
    assertThatThrownBy(() -> Torrent.derive(ID, 16, List.of(files)))
        .isInstanceOf(NoTorrentException.class)
        .hasMessageContaining(reason);
  }

  private static String text(Torrent torrent) {
    return new String(torrent.metainfo(URI.create("http://t/announce")), UTF_8);
  }

  private static IndexedFile file(String path, String name, long bytes, String... idsAndHashes) {
    List<IndexedFile.Hash> hashes =
        IntStream.range(0, idsAndHashes.length / 2)
            .mapToObj(i -> new IndexedFile.Hash(idsAndHashes[2 * i], idsAndHashes[2 * i + 1]))
            .toList();
    return new IndexedFile(path, name, bytes, bytes, hashes);
  }
}
