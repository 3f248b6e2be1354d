package org.skep.bittorrent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.bittorrent.TestTorrent.FIRST_PIECE;
import static org.skep.bittorrent.TestTorrent.SECOND_PIECE;
import static org.skep.bittorrent.TestTorrent.hex;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.ocmp.Entry;
import org.skep.omp.TestOverlay;

/** The torrent file that is derived from an index entry. */
class TorrentIT extends ServerTest {
  private Entry entry;

  @BeforeEach
  void describeAFile() {
    entry = TestTorrent.entryOn(TestOverlay.open(admin()));
  }

  @Test
  void oneFileWithoutAPathIsAPrivateSingleFileTorrent() {
    String path = entry.register(admin());

    TestTorrent torrent = TestTorrent.download(anonymous(), path);

    Bencoded info = torrent.info();
    assertThat(info.dictionary())
        .containsOnlyKeys("length", "name", "piece length", "pieces", "private", "source");
    assertThat(info.get("name").text()).isEqualTo("survey.bin");
    assertThat(info.get("length").number()).isEqualTo(20_000);
    assertThat(info.get("piece length").number()).isEqualTo(16_384);
    assertThat(hex(info.get("pieces").raw())).isEqualTo(FIRST_PIECE + SECOND_PIECE);
    assertThat(info.get("private").number()).isOne();
    assertThat("/ixs/" + info.get("source").text()).isEqualTo(path);
    assertThat(torrent.file().get("announce").text())
        .isEqualTo(base().resolve("/announce").toString());
    assertThat(anonymous().get(path + "/torrent").header("Content-Type"))
        .contains("application/x-bittorrent");
  }

  @Test
  void repliesCarryTheTorrentsUrlAndTheHashOfItsInfoDictionary() {
    HttpReply registered = entry.post(admin()).expect(200);
    String path = "/ixs/" + registered.at("/content-id").asText();
    String infoHash = hex(TestTorrent.download(anonymous(), path).infoHash());

    for (HttpReply reply : List.of(registered, anonymous().get(path))) {
      assertThat(reply.at("/info-hash").asText()).isEqualTo(infoHash);
      assertThat(reply.at("/torrent-url").asText())
          .isEqualTo(base().resolve(path + "/torrent").toString());
    }
  }

  @Test
  void filesUnderOneFolderTakeItsName() {
    Bencoded info = infoOf(folder("Bienenstöcke", "Bienenstöcke/巣箱"));

    assertThat(info.get("name").text()).isEqualTo("Bienenstöcke");
    assertThat(files(info)).containsExactly("a.bin 17000", "empty 0", "巣箱/b.bin 3000");
    assertThat(hex(info.get("pieces").raw())).isEqualTo(FIRST_PIECE + SECOND_PIECE);
  }

  @Test
  void filesWithoutACommonFolderAreNamedAfterTheEntry() {
    Bencoded info = infoOf(folder("north", "south"));

    assertThat(info.get("name").text()).isEqualTo(info.get("source").text());
    assertThat(files(info))
        .containsExactly("north/a.bin 17000", "north/empty 0", "south/b.bin 3000");
  }

  @Test
  void hashesMayBeInBase64AndFragmentsMayCountFromOne() {
    String base64 = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(FIRST_PIECE));
    Entry other = edited(FIRST_PIECE, base64, "\"1\"", "\"0000000002\"", "\"0\"", "\"0000000001\"");

    assertThat(hex(infoOf(other).get("pieces").raw())).isEqualTo(FIRST_PIECE + SECOND_PIECE);
  }

  @Test
  void aFileSizeThatOnlyFitsAsBytesServesAsTheLength() {
    Entry other = edited("\"file-size\":20,\"file-bytes\":20000", "\"file-size\":20000");

    assertThat(infoOf(other).get("length").number()).isEqualTo(20_000);
  }

  @Test
  void anEntryThatCannotMakeATorrentSaysWhy() {
    assertNoTorrent(edited(FIRST_PIECE, "made up"), "SHA-1");
    assertNoTorrent(edited(",\"file-bytes\":20000", ""), "file-bytes");
    assertNoTorrent(edited("\"fragment-id\":\"1\"", "\"fragment-id\":\"5\""), "fragment");
    assertNoTorrent(edited("\"file-bytes\":20000", "\"file-bytes\":99000"), "bytes");
    assertNoTorrent(Entry.multimediaStream(), "stream");
  }

  @Test
  void onlyAnUpdateOfTheFilesChangesTheInfoHash() {
    String path = entry.register(admin());
    TestTorrent original = TestTorrent.download(anonymous(), path);

    HttpReply renamed = admin().put(path, entry.with("title", "Renamed").body()).expect(200);
    HttpReply replaced = admin().put(path, edited("survey.bin", "census.bin").body()).expect(200);

    TestTorrent current = TestTorrent.download(anonymous(), path);
    assertThat(renamed.at("/info-hash").asText()).isEqualTo(hex(original.infoHash()));
    assertThat(replaced.at("/info-hash").asText())
        .isEqualTo(hex(current.infoHash()))
        .isNotEqualTo(hex(original.infoHash()));
    Client.leech(anonymous(), current, 1).announce();
    assertThat(Client.leech(anonymous(), original, 2).failure()).contains("info_hash");
  }

  private void assertNoTorrent(Entry unfit, String cause) {
    String path = unfit.register(admin());

    assertRefused(anonymous().get(path + "/torrent"), 404, cause);
    assertThat(anonymous().get(path).expect(200).text()).doesNotContain("info-hash", "torrent-url");
  }

  /** The entry with each text replaced by the one that follows it. */
  private Entry edited(String... pairs) {
    String body = entry.body();
    for (int i = 0; i < pairs.length; i += 2) {
      assertThat(body).contains(pairs[i]);
      body = body.replace(pairs[i], pairs[i + 1]);
    }
    return new Entry(body);
  }

  /** Three files; the second fragment runs from the first of them into the last. */
  private Entry folder(String first, String last) {
    return entry.with(
        """
        {"files": [
          {"path": "%1$s", "filename": "a.bin", "file-size": 17, "file-bytes": 17000, "hashes": [
            {"fragment-id": "0", "hash": "%3$s"}, {"fragment-id": "1", "hash": "%4$s"}]},
          {"path": "%1$s", "filename": "empty", "file-size": 0, "file-bytes": 0, "hashes": []},
          {"path": "%2$s", "filename": "b.bin", "file-size": 3, "file-bytes": 3000, "hashes": [
            {"fragment-id": "1", "hash": "%4$s"}]}]}"""
            .formatted(first, last, FIRST_PIECE, SECOND_PIECE));
  }

  private Bencoded infoOf(Entry described) {
    return TestTorrent.download(anonymous(), described.register(admin())).info();
  }

  private static List<String> files(Bencoded info) {
    return info.get("files").items().stream()
        .map(
            file ->
                file.get("path").items().stream().map(Bencoded::text).collect(joining("/"))
                    + " "
                    + file.get("length").number())
        .toList();
  }
}
