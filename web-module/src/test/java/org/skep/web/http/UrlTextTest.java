package org.skep.web.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;

class UrlTextTest {

  @ParameterizedTest
  @ValueSource(strings = {"CORP\\ada", ".", "..", "../x", "a/../b"})
  void refusesAnIdThatNoPathCanName(String id) {
    assertThatThrownBy(() -> UrlText.addressable("peer_id", new PeerId(id)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("peer_id: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a/b", "a;1", "...", "a..b", "蜂 巣"})
  void takesAnyOtherId(String id) {
    assertThat(UrlText.addressable("peer_id", new PeerId(id)).value()).isEqualTo(id);
  }
}
