package org.skep.protocol.ocmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PieceSizeTest {
  @ParameterizedTest
  @CsvSource({"256,256", "2MB,2048", "512 KiB,512", "0.5mb,512", "1G,1048576", "16384B,16"})
  void readsKibibytes(String text, int kibibytes) {
    assertThat(PieceSize.parse(text).bytes()).isEqualTo(kibibytes * 1024L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "-4", "1.5", "100B", "2 Mbit", "4096GB", "MB"})
  void refusesTheRest(String text) {
    assertThatThrownBy(() -> PieceSize.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("must be");
  }
}
