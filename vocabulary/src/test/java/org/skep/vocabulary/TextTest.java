package org.skep.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {

  @Test
  void cannotForgeALogLineOrSteerATerminal() {
    assertThat(Text.quote("a\nb\u001b[2J")).isEqualTo("\"a\\x0ab\\x1b[2J\"");
  }

  @Test
  void cutsLongTextBetweenCharacters() {
    assertThat(Text.quote("🐝".repeat(81))).isEqualTo('"' + "🐝".repeat(80) + "...\"");
  }

  @Test
  void neverShowsASecret() {
    assertThat(Text.quote(new Secret("open sesame"))).doesNotContain("sesame");
  }
}
