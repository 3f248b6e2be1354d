package org.skep.web.bittorrent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skep.ejb.tracker.Announce;
import org.skep.persistence.activity.RunningTotals;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.torrent.PeerIds;
import org.skep.web.http.UrlText;

class TrackerQueryFuzz {

  @FuzzTest(maxDuration = "3m")
  void isRefusedOrReadAsTheJdkDecodesIt(byte[] input) {
    String query = new String(input, ISO_8859_1);

    unlessRefused(() -> new TrackerQuery(query).announce())
        .ifPresent(announce -> assertAgrees(announce, query));
    unlessRefused(() -> new TrackerQuery(query).scraped(3))
        .ifPresent(
            hashes ->
                assertThat(hashes)
                    .hasSizeBetween(1, 3)
                    .map(hash -> new String(hash.bytes(), ISO_8859_1))
                    .isEqualTo(values(query, "info_hash")));
    unlessRefused(() -> new TrackerQuery(query).wantsCompact())
        .ifPresent(
            compact -> assertThat(compact).isEqualTo(!values(query, "compact").contains("0")));
    unlessRefused(() -> UrlText.text("id", query))
        .ifPresent(
            text ->
                assertThat(new String(text.getBytes(UTF_8), ISO_8859_1))
                    .doesNotContain("\0")
                    .isEqualTo(decoded(query.replace("+", "%2B"))));
  }

  private static void assertAgrees(Announce announce, String query) {
    assertThat(values(query, "info_hash"))
        .containsExactly(new String(announce.infoHash().bytes(), ISO_8859_1));
    assertThat(values(query, "peer_id"))
        .map(id -> PeerIds.fromWire(id.getBytes(ISO_8859_1)))
        .containsExactly(announce.peer());
    announce
        .port()
        .ifPresent(
            port -> assertThat(number(query, "port")).isEqualTo((long) port.value()).isPositive());
    assertThat(announce.totals())
        .isEqualTo(
            new RunningTotals(
                number(query, "uploaded"), number(query, "downloaded"), number(query, "left")));
    assertThat(announce.wanted().orElse(0)).isNotNegative();
  }

  private static long number(String query, String name) {
    long number = values(query, name).stream().mapToLong(Long::parseLong).findFirst().orElse(0);
    assertThat(number).isNotNegative();
    return number;
  }

  private static List<String> values(String query, String name) {
    return Stream.of(query.split("&"))
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2 && !pair[1].isEmpty() && decoded(pair[0]).equals(name))
        .map(pair -> decoded(pair[1]))
        .distinct()
        .toList();
  }

  private static String decoded(String text) {
    return URLDecoder.decode(text, ISO_8859_1);
  }

  private static <T> Optional<T> unlessRefused(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (Refusal refusal) {
      assertThat(refusal.kind()).isEqualTo(Refusal.Kind.INVALID);
      assertThat(refusal.reason().chars().noneMatch(Character::isISOControl)).isTrue();
      return Optional.empty();
    }
  }
}
