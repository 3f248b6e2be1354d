package org.skep.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.omp.TestOverlay.ALL;
import static org.skep.omp.TestOverlay.peersIn;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.ocmp.Entry;
import org.skep.omp.TestOverlay;

/** Each limit lets through what is at it and refuses what is just over. */
class LimitsIT extends ServerTest {
  private static final int MIB = 1 << 20;
  private static final int THIRTY_DAYS = 30 * 24 * 60 * 60;

  @Test
  void aBodyMayHaveOneMebibyte() {
    admin().post(ALL, padded("{}", MIB)).expect(200);

    assertRefused(
        admin().post(ALL, padded("{}", MIB + 1)), 413, String.valueOf(MIB), "skep.limits.body");
  }

  @Test
  void aDeclaredLengthIsRefusedBeforeTheBodyComes() {
    HttpReply overlay = admin().header("Content-Length", String.valueOf(MIB + 1)).post(ALL, "{");
    HttpReply entry =
        admin().header("Content-Length", String.valueOf(32 * MIB + 1)).post(Entry.ALL, "{");

    assertRefused(overlay, 413);
    assertRefused(entry, 413);
  }

  @Test
  void aChunkedBodyIsCountedAsItComes() {
    Http chunking = admin().header("Transfer-Encoding", "chunked");

    chunking.post(ALL, chunked(padded("{}", MIB))).expect(200);
    assertRefused(chunking.post(ALL, chunked(padded("{}", MIB + 1))), 413);
  }

  @Test
  void anIndexEntryHasALargerLimitOfItsOwn() {
    String large = padded(Entry.file().body(), 2 * MIB);
    admin().post(Entry.ALL, large).expect(200);

    setting("skep.limits.index-body", "2000");

    assertRefused(
        admin().post(Entry.ALL, padded(Entry.file().body(), 2001)), 413, "skep.limits.index-body");
  }

  @Test
  void theBodyLimitIsASetting() {
    setting("skep.limits.body", "2000");

    admin().post(ALL, padded("{}", 2000)).expect(200);
    assertRefused(admin().post(ALL, padded("{}", 2001)), 413);
  }

  @Test
  void nestingEndsAt32EvenInAnUnknownField() {
    admin().post(ALL, nested(32)).expect(200);

    assertRefused(admin().post(ALL, nested(33)), 400, "32", "skep.limits.nesting");
    assertRefused(admin().post(ALL, nested(100_000)), 400, "32");
  }

  @Test
  void anIdMayHave256CharactersOfAnyWidth() {
    TestOverlay overlay = TestOverlay.open(admin());
    String widest = "🐝".repeat(256);

    overlay.join(anonymous(), widest).expect(200);
    anonymous().get(overlay.peer(widest)).expect(200);

    assertRefused(
        overlay.join(anonymous(), "a".repeat(257)), 400, "peer_id", "256", "skep.limits.id-length");
    assertRefused(
        anonymous().get(overlay.peer("a".repeat(257))), 400, "256", "skep.limits.id-length");
  }

  @Test
  void aLeaseMayLastThirtyDays() {
    TestOverlay overlay = TestOverlay.expiring(admin(), THIRTY_DAYS);
    String longer = "{\"expires\": %d}".formatted(THIRTY_DAYS + 1);

    assertRefused(admin().post(ALL, longer), 400, "expires", "skep.limits.lease");
    assertRefused(overlay.update(admin(), longer), 400, "expires");
  }

  @Test
  void aReplyHoldsNoMorePeersThanItsLimit() {
    TestOverlay overlay = TestOverlay.open(admin());
    IntStream.range(0, 5).forEach(n -> overlay.joinAt(admin(), "desk-" + n, "192.0.2." + n));
    setting("skep.limits.peers", "3");

    assertThat(overlay.members(anonymous())).hasSize(3).doesNotHaveDuplicates();
    assertThat(peersIn(overlay.join(anonymous(), "late"))).hasSize(3).doesNotContain("late");
  }

  @Test
  void aPageHoldsNoMoreItemsThanItsLimit() {
    IntStream.range(0, 3).forEach(n -> TestOverlay.open(admin()));
    setting("skep.limits.page", "2");

    HttpReply page = admin().get(ALL + "?limit=3").expect(200);

    assertThat(page.at("/overlay_network_list/overlay_network_id")).hasSize(2);
    assertThat(page.header("Link")).isPresent();
  }

  @Test
  void theLargestIndexEntryFitsTheDefaultHeap() {
    String hash = "{\"fragment-id\":\"%d\",\"hash\":\"%s\"}";
    int pieces = 435_000;
    String hashes =
        IntStream.range(0, pieces)
            .mapToObj(n -> hash.formatted(n, "ab".repeat(20)))
            .collect(Collectors.joining(","));
    String entry =
        Entry.file()
            .with(
                """
                {"piece-size": 16, "piece-num": %d,
                 "files": [{"filename": "large", "file-bytes": %d, "hashes": ["HASHES"]}]}"""
                    .formatted(pieces, pieces * 16_384L))
            .body()
            .replace("\"HASHES\"", hashes);

    HttpReply stored = admin().post(Entry.ALL, padded(entry, 32 * MIB)).expect(200);

    String path = Entry.ALL + "/" + stored.at("/content-id").asText();
    try {
      List<HttpReply> atOnce = Race.of(8, n -> admin().get(path));
      assertThat(atOnce).extracting(HttpReply::status).contains(200).isSubsetOf(200, 503);
      assertThat(
              atOnce.stream()
                  .filter(reply -> reply.status() == 200)
                  .findFirst()
                  .orElseThrow()
                  .at("/files/0/hashes"))
          .hasSize(pieces);
      assertThat(admin().get(path + "/torrent").expect(200).bytes().length)
          .isGreaterThan(20 * pieces);
    } finally {
      admin().delete(path).expect(200);
    }
  }

  @Test
  void soDoesOneOfVeryManyFiles() {
    int files = 400_000;
    String all =
        IntStream.range(0, files)
            .mapToObj(
                n ->
                    "{\"filename\":\"%d\",\"file-size\":1,\"hashes\":[{\"fragment-id\":0,\"hash\":\"a\"}]}"
                        .formatted(n))
            .collect(Collectors.joining(","));
    String entry = Entry.file().with("{\"files\": [\"FILES\"]}").body().replace("\"FILES\"", all);

    HttpReply stored = admin().post(Entry.ALL, entry).expect(200);

    String path = Entry.ALL + "/" + stored.at("/content-id").asText();
    try {
      assertThat(admin().get(path).expect(200).at("/files")).hasSize(files);
    } finally {
      admin().delete(path).expect(200);
    }
  }

  @Test
  void theLargestSitesFileFitsTheDefaultHeapOrIsRefused() {
    String sites = "/admin/sites?dry-run=true";
    String wide = subnets(100_000, "x".repeat(310));

    assertThat(admin().put(sites, padded(wide, 32 * MIB, "\n")).expect(200).at("/subnets").asInt())
        .isEqualTo(100_000);
    assertRefused(admin().put(sites, subnets(1_600_000, "")), 413, "heap");
    assertRefused(
        admin().header("Content-Length", String.valueOf(32 * MIB + 1)).put(sites, "x"), 413);
  }

  @Test
  void aScrapeMayNameAHundredTorrents() {
    assertThat(anonymous().get(scrapeOf(100)).text())
        .contains("failure reason")
        .doesNotContain("1 to 100");
    assertThat(anonymous().get(scrapeOf(101)).text()).contains("1 to 100 of them, but got 101");
  }

  @Test
  void aRequestIdIsKeptUpTo64Characters() {
    String header = "X-Request-Id";
    String longest = "a".repeat(64);

    assertThat(anonymous().header(header, longest).get(ALL).header(header)).hasValue(longest);
    assertThat(anonymous().header(header, longest + "a").get(ALL).header(header).orElseThrow())
        .hasSize(16);
  }

  private static String subnets(int count, String remark) {
    return IntStream.range(0, count)
        .mapToObj(n -> "10." + (n >> 16) + "." + (n >> 8 & 255) + "." + (n & 255) + "/32,S,")
        .collect(Collectors.joining(remark + "\n", "subnet,site,remark\n", "\n"));
  }

  private static String scrapeOf(int torrents) {
    return IntStream.range(0, torrents)
        .mapToObj("info_hash=%020d"::formatted)
        .collect(Collectors.joining("&", "/scrape?", ""));
  }

  private static String padded(String ascii, int bytes, String filler) {
    return ascii + filler.repeat(bytes - ascii.length());
  }

  private static String padded(String asciiJson, int bytes) {
    return " ".repeat(bytes - asciiJson.length()) + asciiJson;
  }

  private static String chunked(String ascii) {
    return "%x\r\n%s\r\n0\r\n\r\n".formatted(ascii.length(), ascii);
  }

  private static String nested(int depth) {
    return "{\"unknown\": " + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";
  }
}
