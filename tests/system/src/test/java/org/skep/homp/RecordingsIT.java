package org.skep.homp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.harness.Programs;
import org.skep.harness.ServerTest;

/**
 * Replays recordings of the real clients, where {@code SKEP_FIELD} names a folder that has them.
 */
class RecordingsIT extends ServerTest {

  @ParameterizedTest
  @CsvSource({"homp-2024.jsonl, ''", "homp-2022.jsonl, /homp-2023"})
  void theRealClientsGetWhatTheyNeed(String recording, String basePath) throws Exception {
    String field = System.getenv("SKEP_FIELD");
    assumeTrue(
        field != null, "the recordings are not part of the project; SKEP_FIELD names their folder");
    setting("skep.open", "true");

    Process replay =
        new ProcessBuilder(
                Programs.require("python3").toString(),
                Path.of(field, "replay").toString(),
                base() + basePath,
                Path.of(field, "captures", recording).toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(replay.getInputStream().readAllBytes(), UTF_8);

    assertThat(replay.waitFor()).as(output).isZero();
    assertThat(output).containsPattern("[1-9]\\d* passed, 0 failed");
  }
}
