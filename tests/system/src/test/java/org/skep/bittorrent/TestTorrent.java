package org.skep.bittorrent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.ocmp.Entry;
import org.skep.omp.TestOverlay;
import org.skep.wire.ReplyChecks;

/** A downloaded torrent file, and what a client derives from it. */
public record TestTorrent(Bencoded file) {
  static final String FIRST_PIECE = hex(sha1("first piece"));
  static final String SECOND_PIECE = hex(sha1("second piece"));

  /** One file of two pieces, with real hashes. */
  public static Entry entryOn(TestOverlay overlay) {
    return Entry.file()
        .with("overlay-id", overlay.id())
        .with(
            """
            {"piece-size": 16, "piece-num": 2, "files": [
              {"path": "", "filename": "survey.bin", "file-size": 20, "file-bytes": 20000,
               "hashes": [{"fragment-id": "0", "hash": "%s"},
                          {"fragment-id": "1", "hash": "%s"}]}]}"""
                .formatted(FIRST_PIECE, SECOND_PIECE));
  }

  public static TestTorrent download(Http caller, String entryPath) {
    return new TestTorrent(Bencoded.read(caller.get(entryPath + "/torrent").expect(200).bytes()));
  }

  Bencoded info() {
    return file.get("info");
  }

  public String infoHash() {
    return sha1(info().source());
  }

  String announcePath() {
    return ReplyChecks.target(file.get("announce").text());
  }

  /** The scrape convention of BEP 48: the announce URL with one word changed. */
  HttpReply scrape(Http caller) {
    String path = announcePath().replace("/announce", "/scrape");
    return caller.get(withQuery(path, "info_hash=" + escaped(infoHash()))).expect(200);
  }

  /** Seeds, leeches and completed downloads. */
  public List<Long> counts(Http caller) {
    Bencoded swarm = Bencoded.read(scrape(caller).bytes()).get("files").get(infoHash());
    return Stream.of("complete", "incomplete", "downloaded")
        .map(count -> swarm.get(count).number())
        .toList();
  }

  static String withQuery(String path, String query) {
    return path + (path.contains("?") ? "&" : "?") + query;
  }

  static String escaped(String bytes) {
    return URLEncoder.encode(bytes, ISO_8859_1).replace("+", "%20");
  }

  public static String hex(String bytes) {
    return HexFormat.of().formatHex(bytes.getBytes(ISO_8859_1));
  }

  static String sha1(String bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-1").digest(bytes.getBytes(ISO_8859_1));
      return new String(digest, ISO_8859_1);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
