package org.skep.edge.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

class RelayLinkTest {
  private static final String FINGERPRINT = "SHA256:a+b/" + "c".repeat(39);

  @ParameterizedTest
  @CsvSource({"192.0.2.1,192.0.2.1", "edge_1.example,edge_1.example", "2001:db8::1,[2001:db8::1]"})
  void isReadAsItWasWritten(String host, String written) {
    RelayLink link = new RelayLink(new Secret("sesame"), host, new Port(2222), FINGERPRINT);
    assertThat(link.toSecret().value())
        .isEqualTo("ssh://sesame@" + written + ":2222?fingerprint=" + FINGERPRINT);
    assertThat(RelayLink.parse(link.toSecret())).isEqualTo(link);
    assertThat(link.toString()).doesNotContain("sesame");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://sesame@edge:22?fingerprint=%s",
        "ssh://sesame@edge?fingerprint=%s",
        "ssh://sesame@edge:99999?fingerprint=%s",
        "ssh://sesame@edge:22?fingerprint=MD5:00",
        "ssh://sesame@edge:22"
      })
  void isRefusedWithoutBeingQuoted(String text) {
    assertThatThrownBy(() -> RelayLink.parse(new Secret(text.formatted(FINGERPRINT))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("sesame");
  }
}
