package org.skep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void redrawsOncePerPercentAndWipesItself() {
    StringWriter terminal = new StringWriter();
    try (ProgressBar bar = new ProgressBar(new PrintWriter(terminal), "Hashing", 3 << 20)) {
      bar.advance(3 << 19);
      bar.advance(1);
    }

    assertThat(terminal)
        .hasToString(
            "\r\u001b[KHashing [###############               ]  50% of 3.0 MiB\r\u001b[K");
  }
}
