package org.skep.edge.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;

class EdgeCapacityTest {
  private static final long MIB = 1 << 20;

  @Test
  void aContentTakesItsSizeOnceOrWhatIsBookedIfThatIsMore() {
    assertThat(EdgeCapacity.takenBy(List.of(peer('a', null), peer('a', null))))
        .isEqualTo(new EdgeCapacity(3 * MIB, 0, 0, 0, 1));
    assertThat(EdgeCapacity.takenBy(List.of(peer('a', 4), peer('a', 5), peer('b', null))))
        .isEqualTo(new EdgeCapacity(12 * MIB, 0, 0, 0, 2));
  }

  @Property(tries = 200, seed = "1")
  void aSizeSurvivesTheWire(@ForAll @LongRange(max = 1L << 48) long bytes) {
    assertThat(Units.bytes(Units.mebibytes(bytes))).isEqualTo(bytes);
  }

  private static Agreement peer(char content, Integer mebibytes) {
    Requirement require =
        new Requirement(mebibytes == null ? null : BigDecimal.valueOf(mebibytes), null, null, null);
    String name = String.valueOf(content);
    return Agreement.of(
        new ReservationOrder(
            null, null, null, null, ActionType.PEER, null, require, null, null, null),
        new ReservedContent(new InfoHash(name.repeat(40)), 3 * MIB, new OverlayId(name), null),
        Instant.EPOCH);
  }
}
