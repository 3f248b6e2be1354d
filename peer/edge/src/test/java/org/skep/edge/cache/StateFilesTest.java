package org.skep.edge.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.Leave;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

class StateFilesTest {
  @TempDir Path folder;

  @Test
  void aReservationComesBackAsItWasSavedAndADraftDoesNot() throws IOException {
    Leave leave = new Leave(new BigDecimal("1.5"), BigDecimal.ONE, null, null, null);
    ReservationOrder order =
        new ReservationOrder(
            null,
            null,
            null,
            new PeerId("bee"),
            ActionType.RELAY,
            null,
            null,
            leave,
            new Secret("key"),
            null);
    ReservationFiles.Saved saved =
        ReservationFiles.Saved.of(Agreement.of(order, null, Instant.EPOCH));
    new ReservationFiles(folder).save(saved);
    Path draft = Files.writeString(folder.resolve(".1.new"), "{");

    assertThat(new ReservationFiles(folder).load()).containsExactly(saved);
    assertThat(draft).doesNotExist();
  }

  @Test
  void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("vp.json"), "{\"format\": 2}");

    assertThatThrownBy(() -> new ReservationFiles(folder).load())
        .hasMessageContaining("newer Skep");
    assertThat(file).exists();
  }
}
