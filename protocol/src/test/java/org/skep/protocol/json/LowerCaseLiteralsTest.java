package org.skep.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LowerCaseLiteralsTest {
  private record Sample(String text, boolean yes, boolean no, String id) {}

  @Test
  void bareWordsMatchInAnyCaseAndEverythingElseKeepsItsOwn() {
    String body =
        """
        {"text": "A \\"TRUE\\" B\\\\", "yes": TRUE, "no":False, "id": 1E3}""";

    assertThat(new MessageReader(Limits.DEFAULT).read(body.getBytes(UTF_8), Sample.class))
        .isEqualTo(new Sample("A \"TRUE\" B\\", true, false, "1E3"));
  }
}
