package org.skep.web.bittorrent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.skep.ejb.tracker.Announce;
import org.skep.vocabulary.Refusal;

class TrackerQueryTest {
  private static final String REST = "&peer_id=-XX0001-aaaaaaaaaaaa&port=6881&left=0";

  @Property(seed = "3", tries = 200)
  void anyTwentyBytesSurviveAsAnInfoHash(@ForAll @Size(20) byte[] hash) {
    String query = "info_hash=" + URLEncoder.encode(new String(hash, ISO_8859_1), ISO_8859_1);

    assertThat(new TrackerQuery(query + REST).announce().infoHash().bytes()).isEqualTo(hash);
  }

  @Property(seed = "23", tries = 500)
  void whateverIsAppendedIsReadOrRefused(@ForAll("tails") String tail) {
    try {
      Announce announce = new TrackerQuery("info_hash=" + "h".repeat(20) + REST + tail).announce();
      assertThat(announce.totals().uploaded()).isNotNegative();
      assertThat(announce.wanted().orElse(0)).isNotNegative();
    } catch (Refusal refusal) {
      assertThat(refusal.kind()).isEqualTo(Refusal.Kind.INVALID);
    }
  }

  @Provide
  Arbitrary<String> tails() {
    return Arbitraries.of(
            "&uploaded=",
            "&numwant=",
            "&event=",
            "&key=",
            "&",
            "=",
            "%",
            "%ff",
            "%00",
            "-",
            "1",
            "9999999999",
            "stopped",
            "+")
        .list()
        .ofMaxSize(6)
        .map(parts -> String.join("", parts));
  }

  @Test
  void aHashSentAsHexadecimalIsToldItsLength() {
    assertThatThrownBy(() -> new TrackerQuery("info_hash=" + "ab".repeat(20) + REST).announce())
        .hasMessage("info_hash: expected 20 bytes, but got 40 bytes");
  }
}
